package io.gridrdd.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes a ServiceLoader extension visible for the length of an action. */
public final class TemporaryServices {
  private TemporaryServices() {}

  public static void with(Class<?> service, Class<?> provider, Runnable action) {
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try {
      Path root = Files.createTempDirectory(Path.of("target"), "services");
      Files.writeString(
          Files.createDirectories(root.resolve("META-INF/services")).resolve(service.getName()),
          provider.getName());
      try (URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()}, usual)) {
        Thread.currentThread().setContextClassLoader(loader);
        action.run();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }
}
