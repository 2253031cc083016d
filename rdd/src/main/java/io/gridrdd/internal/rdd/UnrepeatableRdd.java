package io.gridrdd.internal.rdd;

import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.DeterministicLevel;
import org.apache.spark.rdd.RDD;

/** Passes its parent's elements on, and tells Spark how a second computation of them may differ. */
public final class UnrepeatableRdd<T> extends RDD<T> {
  private static final long serialVersionUID = 1L;

  private final boolean mayDifferInElements;

  /** Creates the RDD. Unless the elements themselves may differ, only their order does. */
  public UnrepeatableRdd(RDD<T> parent, boolean mayDifferInElements) {
    super(parent, parent.elementClassTag());
    this.mayDifferInElements = mayDifferInElements;
  }

  private RDD<T> parent() {
    return firstParent(elementClassTag());
  }

  @Override
  public Partition[] getPartitions() {
    return parent().partitions();
  }

  @Override
  public scala.collection.Iterator<T> compute(Partition partition, TaskContext context) {
    return parent().iterator(partition, context);
  }

  @Override
  public scala.Enumeration.Value getOutputDeterministicLevel() {
    return mayDifferInElements
        ? DeterministicLevel.INDETERMINATE()
        : DeterministicLevel.UNORDERED();
  }
}
