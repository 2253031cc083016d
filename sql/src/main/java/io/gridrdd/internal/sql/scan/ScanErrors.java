package io.gridrdd.internal.sql.scan;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.sql.table.TableOptions;

/** The errors of scanning a table. */
final class ScanErrors {
  private ScanErrors() {}

  static GridException pdxSerializableSubclass(
      PlannedRegion region, Class<?> type, String className) {
    return new GridException(
        "Cannot read "
            + region
            + " as a table of "
            + type.getName()
            + ": its subclass "
            + className
            + " is a PdxSerializable, whose stored fields may not be the columns. Set "
            + TableOptions.AS_PDX
            + ", or use gridRdd.");
  }

  static GridDataException unreadable(
      PlannedRegion region, String what, TypeMismatchException mismatch) {
    return new GridDataException(
        "Cannot read " + what + " of " + region + ": " + mismatch.getMessage());
  }
}
