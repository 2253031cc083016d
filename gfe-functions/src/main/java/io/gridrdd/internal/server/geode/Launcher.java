package io.gridrdd.internal.server.geode;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.geode.DataSerializer;
import org.apache.geode.cache.CacheFactory;
import org.apache.geode.cache.execute.FunctionContext;
import org.apache.geode.internal.classloader.DeployJarChildFirstClassLoader;
import org.jspecify.annotations.Nullable;

/**
 * Runs the service if this server can, and otherwise tells the client why it cannot.
 *
 * <p>A server that cannot load a deployed function, listener or resolver fails to start. So those
 * classes and this one are compiled for Java 8, the oldest Java that Geode runs on, and they reach
 * the rest of the jar only by reflection.
 */
final class Launcher {
  private static final String SERVICE = "GeodeService";
  private static final String SUPPORTED_GEODE = "Geode 1.15";
  private static final Pattern OLDER_GEODE = Pattern.compile("1\\.(\\d|1[0-4])\\..*");

  /** A class file's version is its Java release plus this. */
  private static final int CLASS_VERSION_OFFSET = 44;

  private static @Nullable Consumer<FunctionContext<Object>> service;

  private Launcher() {}

  static void run(FunctionContext<Object> context) {
    try {
      service().accept(context);
    } catch (LinkageError | ReflectiveOperationException | ClassCastException failure) {
      context.getResultSender().lastResult(faultFor(failure));
    }
  }

  @SuppressWarnings("unchecked") // GeodeService implements this type.
  private static synchronized Consumer<FunctionContext<Object>> service()
      throws ReflectiveOperationException {
    if (service == null) {
      if (OLDER_GEODE.matcher(CacheFactory.getVersion()).matches()) {
        throw new LinkageError("this Geode is too old");
      }
      String name = Launcher.class.getName().replace("Launcher", SERVICE);
      service =
          (Consumer<FunctionContext<Object>>)
              Class.forName(name).asSubclass(Consumer.class).getConstructor().newInstance();
    }
    return service;
  }

  /**
   * Returns whether the jar has been deployed again since this class was loaded. A call that is
   * running then sees a mix of old and new classes, and may fail because of it.
   */
  @SuppressWarnings("PatternMatchingInstanceof") // Java 8 has no pattern matching.
  static boolean isReplaced() {
    try {
      ClassLoader loader = Launcher.class.getClassLoader();
      return loader instanceof DeployJarChildFirstClassLoader
          && ((DeployJarChildFirstClassLoader) loader).thisIsOld();
    } catch (LinkageError olderGeode) {
      return false;
    }
  }

  private static byte[] faultFor(Throwable failure) {
    if (isReplaced()) {
      return fault("TRANSIENT", "its functions are being deployed again");
    }
    return fault("UNSUPPORTED", explain(failure));
  }

  private static String explain(Throwable failure) {
    int needed = classVersionOfService();
    if (needed > Double.parseDouble(System.getProperty("java.class.version"))) {
      return "The server runs Java "
          + System.getProperty("java.version")
          + ", and GridRDD's functions need Java "
          + (needed - CLASS_VERSION_OFFSET)
          + " or later. Start the servers that hold your regions on that Java.";
    }
    return "The server cannot link a class that the request needs ("
        + failure
        + "). GridRDD's functions support "
        + SUPPORTED_GEODE
        + ", and the server runs "
        + CacheFactory.getVersion()
        + ". Use a supported Geode; if the class is your own, deploy it.";
  }

  private static int classVersionOfService() {
    try (DataInputStream in =
        new DataInputStream(
            requireNonNull(Launcher.class.getResourceAsStream(SERVICE + ".class")))) {
      // The major version is the last two of the first eight bytes.
      return (int) in.readLong() & 0xFFFF;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Encodes a fault by hand, because {@code Protocol} may not load on this server. The form is the
   * same in every protocol version.
   */
  private static byte[] fault(String kind, String message) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeByte(1);
      DataSerializer.writeString(kind, out);
      DataSerializer.writeString(message, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
