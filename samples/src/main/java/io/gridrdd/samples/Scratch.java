package io.gridrdd.samples;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.UUID;

/**
 * Folders for the samples' files. They are in this module's {@code target}, wherever a sample is
 * started.
 */
final class Scratch {
  private Scratch() {}

  /** Returns a path that nothing uses yet. */
  static Path newFolder(String purpose) {
    try {
      Path classes =
          Path.of(Scratch.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return classes.resolveSibling(purpose + "-" + UUID.randomUUID());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
