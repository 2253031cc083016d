package io.gridrdd.internal.sql.stream;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.feed.ChangeBatch;
import io.gridrdd.internal.rdd.RegionSource;
import io.gridrdd.internal.rdd.SparkJob;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.connector.read.streaming.Offset;
import org.jspecify.annotations.Nullable;

/**
 * The stream behind {@code readStream().table(...)}, for which Spark accepts only its V2 streaming
 * interface.
 */
public final class ChangeMicroBatches extends ChangeStream implements MicroBatchStream {
  private List<Offset> plannedRange = List.of();
  private InputPartition[] planned = {};

  public ChangeMicroBatches(ChangeSchema schema) {
    super(schema);
  }

  private record Partition(PlannedRegion region, ChangeBatch.Part part, boolean isResync)
      implements InputPartition, RegionSource {}

  private record Readers(ChangeSchema schema, SparkJob job) implements PartitionReaderFactory {
    @Override
    public PartitionReader<InternalRow> createReader(InputPartition input) {
      Partition partition = (Partition) input;
      ChangeRows rows =
          new ChangeRows(
              schema,
              partition.region(),
              partition.part(),
              partition.isResync(),
              job.currentTask());
      return new PartitionReader<>() {
        private @Nullable InternalRow current;

        @Override
        public boolean next() {
          current = rows.hasNext() ? rows.next() : null;
          return current != null;
        }

        @Override
        public InternalRow get() {
          return requireNonNull(current);
        }

        @Override
        public void close() {
          rows.close();
        }
      };
    }
  }

  /**
   * Plans the partitions of a micro-batch. The result is cached, because Spark calls this method
   * again for each copy that it makes of the query plan.
   */
  @Override
  public synchronized InputPartition[] planInputPartitions(Offset start, Offset end) {
    if (!plannedRange.equals(List.of(start, end))) {
      ChangeBatch batch = plan(start, end);
      planned =
          batch.parts().stream()
              .map(part -> new Partition(batch.region(), part, batch.isResync()))
              .toArray(InputPartition[]::new);
      plannedRange = List.of(start, end);
    }
    return planned;
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new Readers(schema, SparkJob.in(spark.sparkContext()));
  }

  @Override
  public Offset latestOffset() {
    throw new UnsupportedOperationException("Spark calls the method with a limit instead.");
  }

  @Override
  public Offset initialOffset() {
    return ChangeOffset.START;
  }

  @Override
  public Offset deserializeOffset(String json) {
    return new ChangeOffset(json);
  }

  @Override
  public void commit(Offset end) {}
}
