package io.gridrdd.internal.sql.scan;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.List;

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

  static GridDataException strayRow(String region, List<String> columns, List<String> values) {
    return new GridDataException(
        String.format(
            "Cannot join or group %s by its buckets: a row has %s in %s, which belongs in another"
                + " bucket, so another client has changed it in place. Delete the row and insert it"
                + " again, or set spark.sql.sources.v2.bucketing.enabled to false.",
            region, values, columns));
  }
}
