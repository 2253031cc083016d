package io.gridrdd.internal.sql.scan;

import java.util.OptionalLong;
import org.apache.spark.sql.connector.read.Statistics;

/** The estimated size of a scan's result, from which Spark chooses its joins. */
public record ScanStatistics(long bytes, long rows) implements Statistics {
  @Override
  public OptionalLong sizeInBytes() {
    return OptionalLong.of(Math.max(1, bytes));
  }

  @Override
  public OptionalLong numRows() {
    return OptionalLong.of(rows);
  }
}
