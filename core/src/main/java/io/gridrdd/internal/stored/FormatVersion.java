package io.gridrdd.internal.stored;

import io.gridrdd.GridException;

/** Checks the version that each of GridRDD's stored formats starts with. */
public final class FormatVersion {
  private FormatVersion() {}

  /** Throws unless the version is one that this release reads. */
  public static void check(String part, int found, int known) {
    if (found < 1 || found > known) {
      throw new GridException(
          String.format(
              "%s is of format version %s, and this GridRDD reads up to version %s. Upgrade GridRDD"
                  + " and its functions if a later release wrote it. Otherwise it is damaged.",
              part, found, known));
    }
  }
}
