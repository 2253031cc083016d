package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.condition.ScalarType;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The key of a row that has several key columns: their text, joined by bars. In a table that is
 * partitioned by some of them, the bucket comes first. It is a String so that any client can make
 * one, and any server can hash and size it.
 */
public final class TableKeys {

  private TableKeys() {}

  public static String of(List<?> columns) {
    return columns.stream()
        .map(column -> ScalarType.text(column).replace("\\", "\\\\").replace("|", "\\|"))
        .collect(Collectors.joining("|"));
  }

  public static String routed(int bucket, List<?> keyColumns) {
    return bucket + "|" + of(keyColumns);
  }
}
