package io.gridrdd.sql;

import org.apache.spark.sql.types.StructType;

/**
 * Chooses which columns a table shows. Name the class in the option {@code column.selector}; it
 * needs a public no-argument constructor.
 *
 * <pre>{@code
 * public class WithoutSalary implements ColumnSelector {
 *   public StructType selectColumns(String gridId, String regionPath, StructType allColumns) {
 *     return new StructType(
 *         Stream.of(allColumns.fields())
 *             .filter(column -> !column.name().equals("salary"))
 *             .toArray(StructField[]::new));
 *   }
 * }
 * }</pre>
 */
public interface ColumnSelector {
  /**
   * Returns the columns to keep, in any order. If the result has a column that is not in {@code
   * allColumns}, or gives a column a different type, loading the table fails with a {@link
   * io.gridrdd.GridException}.
   *
   * @param gridId the name of the grid that holds the region
   * @param regionPath the region's full path, such as {@code /orders}
   * @param allColumns every column that the table would have without a selector
   */
  StructType selectColumns(String gridId, String regionPath, StructType allColumns);
}
