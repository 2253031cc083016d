package io.gridrdd.internal.column;

import io.gridrdd.GridException;

/** Checks the version byte that every stored part of a column table starts with. */
public final class FormatVersion {
  private FormatVersion() {}

  /** Throws unless the version is the one that this release reads. */
  public static void check(String part, int found, int known) {
    if (found != known) {
      throw new GridException(
          part
              + " is of format version "
              + found
              + ", and this GridRDD reads version "
              + known
              + ". If a later release wrote it, upgrade GridRDD and its functions. Otherwise it is"
              + " damaged.");
    }
  }
}
