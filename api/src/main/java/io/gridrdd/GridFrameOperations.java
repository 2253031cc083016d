package io.gridrdd;

import java.util.Map;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;

/**
 * Saves for a DataFrame whose keys are computed. For keys that are columns, use its own {@code
 * write()}.
 */
public interface GridFrameOperations {
  /** Puts each row, as PDX, under the key that a function makes of it. */
  SaveResult saveToGemFire(String region, Function<Row, ?> toKey);

  /**
   * The same, with options of the {@code gemfire} data source, such as {@code pdx.identity.fields}.
   */
  SaveResult saveToGemFire(String region, Function<Row, ?> toKey, Map<String, String> options);
}
