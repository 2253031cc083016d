package io.gridrdd.internal.sql.key;

import io.gridrdd.internal.condition.ScalarType;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Builds the key of a row that has several key columns, by joining their texts with {@code |}. If
 * the table has {@link PartitioningColumns}, the bucket's number comes first. The key is a String
 * so that any client can build one, and any server can hash and size it.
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

  public static boolean isRoutedTo(int bucket, Object key) {
    return key.toString().startsWith(bucket + "|");
  }
}
