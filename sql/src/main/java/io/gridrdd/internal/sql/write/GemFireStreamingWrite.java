package io.gridrdd.internal.sql.write;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.rdd.RddAncestry;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;
import org.apache.spark.sql.types.StructField;

/**
 * Upserts each micro-batch. Spark replays an unfinished one whole, which writes the same rows
 * again.
 */
final class GemFireStreamingWrite implements StreamingWrite {
  private final TableSpec table;
  private final PlannedRegion region;
  private final SparkJob job = SparkJob.in(SparkSession.active().sparkContext());

  /** Spark creates a new write for each micro-batch, so each batch sees the present layout. */
  GemFireStreamingWrite(TableSpec table) {
    this.table = table;
    region = table.open(Access.WRITE);
    List<StructField> missing = StoredTableDefinition.defaultsMissingFrom(table, region);
    if (!missing.isEmpty()) {
      throw new GridException(
          "The stream's rows for "
              + region
              + " lack column "
              + missing.get(0).name()
              + ", and a stream's sink cannot fill in its DEFAULT. Add the column, or save each"
              + " batch with foreachBatch.");
    }
  }

  @Override
  public StreamingDataWriterFactory createStreamingWriterFactory(PhysicalWriteInfo info) {
    // Tasks that scan the region as they write to it would read each other's rows.
    boolean scansRegion =
        SparkInternals.inputOfRunningWrite()
            .filter(rows -> RddAncestry.withinStage(rows).readsOf(region) > 0)
            .isPresent();
    return new Writers(
        region, new RowEncoderFactory(table, region).encoder().forNewRows(), job, scansRegion);
  }

  /** Each task asks the commit coordinator itself, before its first write rather than after. */
  @Override
  public boolean useCommitCoordinator() {
    return false;
  }

  @Override
  public void commit(long epoch, WriterCommitMessage[] commits) {
    TaskCommitMessage.complete(region, new RowEncoderFactory(table, region).encoder(), commits);
  }

  @Override
  public void abort(long epoch, WriterCommitMessage[] commits) {}

  private record Writers(
      PlannedRegion region, RowEncoder encoder, SparkJob job, boolean defersWrites)
      implements StreamingDataWriterFactory {
    @Override
    public DataWriter<InternalRow> createWriter(int partition, long taskId, long epoch) {
      return defersWrites
          ? new DeferredRows(region)
          : new UpsertWriter(region, encoder, job.writer());
    }
  }
}
