package io.gridrdd.internal.sql.table;

import org.apache.spark.sql.connector.catalog.Table;

/**
 * A Spark table that is backed by a region. It lets a write find such tables in its input's plan.
 */
public interface RegionTable extends Table {
  /** Returns the options that say which region this is, and how it is read. */
  TableOptions options();
}
