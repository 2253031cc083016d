package io.gridrdd.internal.server;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.wire.Fault;
import java.util.List;
import java.util.Set;

/** The refusals that a server sends for a request that it cannot carry out. */
final class ServerErrors {
  private ServerErrors() {}

  static GridException cannotBuildKey(Class<?> type, Exception e) {
    return new GridException(
        String.format(
            "Cannot build a key of class %s from columns: %s. Use saveToGemFire with a key"
                + " function.",
            type.getName(), e),
        e);
  }

  static GridException keyColumnsDiffer(
      String className, List<String> fields, Set<String> columns) {
    return new GridException(
        String.format(
            "The region's keys are of class %s, with the fields %s, but the key's columns are %s."
                + " Name a column for each field, or use saveToGemFire with a key function.",
            className, fields, columns));
  }

  static ConcurrentChangeException keyInWrongBucket(Object key, int bucket, String path) {
    return new ConcurrentChangeException(
        String.format(
            "Key %s does not belong in bucket %s of region %s. If the region was made anew, run the"
                + " job again.",
            key, bucket, path));
  }

  static ConcurrentChangeException typesForgotten() {
    return new ConcurrentChangeException(
        "The grid no longer knows the PDX types of this save, so it was restarted during the job."
            + " Run the job again.");
  }

  static GridException constantNeverStored(EnumConstant constant) {
    return new GridDataException(
        String.format(
            "The grid has never stored constant %s of enum %s. Check its name, or add that class to"
                + " the job.",
            constant.name(), constant.className()));
  }

  static Fault requestTooLarge(int bytes) {
    return new Fault(
        Fault.Kind.TRANSIENT,
        "it has too little memory for a request of "
            + (bytes >> 10)
            + " KB. Use a shorter IN list or a smaller lookup.batch.size, or add memory");
  }
}
