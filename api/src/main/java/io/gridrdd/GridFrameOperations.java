package io.gridrdd;

import java.util.Map;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;

/**
 * Saves the rows of a DataFrame under keys that a function computes. Get one from {@link
 * GridContext#from(org.apache.spark.sql.Dataset)}. If the key is simply a column, use the
 * DataFrame's own {@code write().format("gemfire")} instead.
 */
public interface GridFrameOperations {
  /**
   * Saves each row as a PDX value with a field for each column, and overwrites any entry with the
   * same key. It runs a Spark job at once, and is not atomic.
   *
   * <pre>{@code
   * grid.from(rows).saveToGemFire("stock", row -> row.getString(0) + "/" + row.getLong(1));
   * }</pre>
   *
   * @param toKey computes a row's key; it runs on the executors
   * @return the number of rows that were saved, and their size
   * @throws GridDataException if a key is null, or a row cannot be stored
   * @throws GridException if the region does not exist or is a catalog table, the grid cannot be
   *     used, or a task fails. If a task has run, the message says whether some rows may have been
   *     written.
   */
  SaveResult saveToGemFire(String region, Function<Row, ?> toKey);

  /**
   * Saves each row as a PDX value, with options of the {@code gemfire} data source, and overwrites
   * any entry with the same key. It runs a Spark job at once, and is not atomic.
   *
   * <pre>{@code
   * grid.from(rows).saveToGemFire("stock", row -> row.getLong(0), Map.of("pdx.identity.fields", "id"));
   * }</pre>
   *
   * @param toKey computes a row's key; it runs on the executors
   * @param options the same options that {@code write().format("gemfire")} takes
   * @return the number of rows that were saved, and their size
   * @throws GridDataException if a key is null, or a row cannot be stored
   * @throws GridException if an option is not valid, the region does not exist or is a catalog
   *     table, the grid cannot be used, or a task fails. If a task has run, the message says
   *     whether some rows may have been written.
   */
  SaveResult saveToGemFire(String region, Function<Row, ?> toKey, Map<String, String> options);
}
