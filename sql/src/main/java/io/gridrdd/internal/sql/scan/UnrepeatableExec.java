package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.rdd.UnrepeatableRdd;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/**
 * Tells Spark that its child may give other results when it runs again after a lost executor. Spark
 * then computes everything that depends on them again, or fails the job.
 */
public final class UnrepeatableExec extends PassThroughExec {
  private static final long serialVersionUID = 1L;

  /** What may differ. */
  public enum In {
    ORDER,
    ROWS
  }

  private final In difference;

  public UnrepeatableExec(SparkPlan child, In difference) {
    super(child, difference);
    this.difference = difference;
  }

  @Override
  public boolean supportsColumnar() {
    return child.supportsColumnar();
  }

  @Override
  public RDD<InternalRow> doExecute() {
    return new UnrepeatableRdd<>(child.execute(), difference == In.ROWS);
  }

  @Override
  public RDD<ColumnarBatch> doExecuteColumnar() {
    return new UnrepeatableRdd<>(child.executeColumnar(), difference == In.ROWS);
  }
}
