package io.gridrdd.internal.sql.stream;

import io.gridrdd.internal.rdd.ChangesRdd;
import io.gridrdd.internal.sql.spark.SparkInternals;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.streaming.Offset;
import org.apache.spark.sql.execution.streaming.Source;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * The stream behind {@code readStream().format("gemfire")}. It uses Spark's V1 streaming interface,
 * because only V1 lets a source give a stream different columns from a batch read.
 */
public final class ChangeSource extends ChangeStream implements Source {
  public ChangeSource(ChangeSchema schema) {
    super(schema);
  }

  @Override
  public StructType schema() {
    return schema.toStructType();
  }

  @Override
  public Option<Offset> getOffset() {
    throw new UnsupportedOperationException("Spark calls latestOffset instead.");
  }

  /**
   * Returns a micro-batch that is planned only when Spark runs it. After a restart, Spark also asks
   * for the last finished batch, but never runs that batch.
   */
  @Override
  public Dataset<Row> getBatch(Option<Offset> start, Offset end) {
    ChangeSchema columns = schema;
    return SparkInternals.streamingFrameOf(
        spark,
        new ChangesRdd<>(
            spark.sparkContext(),
            () -> plan(start.isDefined() ? start.get() : null, end),
            (region, part, isResync, task) -> new ChangeRows(columns, region, part, isResync, task),
            InternalRow.class),
        schema());
  }
}
