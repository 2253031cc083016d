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
        String.format(
            "Cannot read %s as a table of %s: its subclass %s is a PdxSerializable, whose stored"
                + " fields may not be the columns. Set %s, or use gridRdd.",
            region, type.getName(), className, TableOptions.AS_PDX));
  }

  static GridDataException unreadable(
      PlannedRegion region, String what, TypeMismatchException mismatch) {
    return new GridDataException(
        "Cannot read " + what + " of " + region + ": " + mismatch.getMessage());
  }
}
