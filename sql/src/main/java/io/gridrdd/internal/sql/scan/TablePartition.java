package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.rdd.ExecutorHosts;
import io.gridrdd.internal.rdd.RegionSource;
import io.gridrdd.internal.read.ReadPlan;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.connector.read.InputPartition;

/**
 * The split that one task reads. The runtime filter travels here, because Spark supplies it only
 * after it has created the reader factory.
 */
public class TablePartition implements InputPartition, RegionSource {
  private static final long serialVersionUID = 1L;

  final ReadPlan.PlannedSplit split;
  final Condition runtimeFilter;
  private final transient PlannedRegion region;
  private final transient SparkContext spark;

  public TablePartition(
      ReadPlan.PlannedSplit split,
      Condition runtimeFilter,
      PlannedRegion region,
      SparkContext spark) {
    this.split = split;
    this.runtimeFilter = runtimeFilter;
    this.region = region;
    this.spark = spark;
  }

  public ReadPlan.PlannedSplit split() {
    return split;
  }

  public Condition runtimeFilter() {
    return runtimeFilter;
  }

  @Override
  public PlannedRegion region() {
    return region;
  }

  @Override
  public String[] preferredLocations() {
    return ExecutorHosts.preferredFor(split.server(), spark).toArray(String[]::new);
  }
}
