package io.gridrdd.sql;

import org.apache.spark.sql.types.StructType;

/**
 * Chooses which columns a table has. Name a class with a public no-argument constructor in the
 * {@code column.selector} option.
 */
public interface ColumnSelector {
  /**
   * Gives the columns to keep, in any order. Adding or changing one is an error.
   *
   * @param regionPath such as {@code /orders}
   */
  StructType selectColumns(String gridId, String regionPath, StructType allColumns);
}
