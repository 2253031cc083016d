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
 * The stream behind {@code readStream().format("gemfire")}. It uses Spark's V1 interface, as only
 * that lets a source give a stream other columns than it gives a batch read.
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
   * On a restart Spark also asks for the last finished batch, which it never runs, so this is lazy.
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
