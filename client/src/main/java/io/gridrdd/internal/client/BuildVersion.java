package io.gridrdd.internal.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The version of GridRDD, which the build writes to {@code version.txt}. */
public final class BuildVersion {
  private BuildVersion() {}

  public static String version() {
    try (InputStream in = requireNonNull(BuildVersion.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the file name of the jar that must be deployed on the servers. */
  public static String functionsJar() {
    return "gridrdd-gfe-functions-" + version() + ".jar";
  }
}
