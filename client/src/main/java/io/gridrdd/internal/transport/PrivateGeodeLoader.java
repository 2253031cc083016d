package io.gridrdd.internal.transport;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Objects;

/**
 * Loads a second copy of Geode's classes for GridRDD alone. Geode keeps its client in static
 * fields, so each copy of its classes allows one client, one TLS configuration and one PDX
 * registry. With private copies, GridRDD and the application's ClientCache cannot disturb each
 * other, and each TLS configuration can have its own client.
 */
final class PrivateGeodeLoader extends ClassLoader {
  private static final String GEODE = "org.apache.geode.";
  private static final String GEODE_IN_BYTECODE = GEODE.replace('.', '/');

  /**
   * The service file that lists server modules such as gfsh. It is hidden, because a client would
   * start them.
   */
  private static final String SERVER_MODULES =
      "META-INF/services/" + GEODE + "internal.cache.CacheService";

  static {
    registerAsParallelCapable();
  }

  private final ClassLoader application =
      Objects.requireNonNullElse(Thread.currentThread().getContextClassLoader(), getParent());
  private final String authInitialize;

  PrivateGeodeLoader(String authInitialize) {
    super("gridrdd-geode", PrivateGeodeLoader.class.getClassLoader());
    this.authInitialize = authInitialize;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith("java.") || name.startsWith("jdk.") || name.startsWith("sun.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      String file = name.replace('.', '/') + ".class";
      ClassLoader source = getParent().getResource(file) != null ? getParent() : application;
      byte[] bytes = read(source, file, name);
      return needsPrivateGeode(name, bytes)
          ? defineClass(name, bytes, 0, bytes.length)
          : source.loadClass(name);
    }
  }

  /**
   * Returns true for Geode's classes and for classes that refer to them, such as a user's
   * AuthInitialize. These must be defined by this loader in order to link to its copy of Geode.
   */
  private boolean needsPrivateGeode(String name, byte[] bytes) {
    return name.startsWith(GEODE)
        || (authInitialize + ".").startsWith(name + ".")
        || name.startsWith(getClass().getPackageName() + ".geode.")
        || new String(bytes, StandardCharsets.ISO_8859_1).contains(GEODE_IN_BYTECODE);
  }

  private static byte[] read(ClassLoader source, String file, String name)
      throws ClassNotFoundException {
    try (InputStream in = source.getResourceAsStream(file)) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return name.equals(SERVER_MODULES) ? Collections.emptyEnumeration() : super.getResources(name);
  }
}
