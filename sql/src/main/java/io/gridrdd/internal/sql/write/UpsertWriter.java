package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.write.BatchWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;

/** One task's upserts. There is nothing to abort: what is written stays. */
final class UpsertWriter implements DataWriter<InternalRow> {
  private final RowEncoder encoder;
  private final BatchWriter writer;
  private final boolean reportsKeys;
  private final List<String> keys = new ArrayList<>();

  UpsertWriter(PlannedRegion region, RowEncoder encoder, TaskHooks task, boolean reportsKeys) {
    this.reportsKeys = reportsKeys;
    this.encoder = encoder;
    writer = new BatchWriter(region, WriteRequest.Kind.PUT, task);
  }

  @Override
  public void write(InternalRow row) {
    Object key = encoder.keyOf(row);
    writer.add(key, encoder.valueOf(row));
    if (reportsKeys) {
      keys.add(StoredKeys.textOf(key));
    }
  }

  @Override
  public TaskCommitMessage commit() {
    return new TaskCommitMessage(writer.finish(), List.of(), reportsKeys ? keys : null);
  }

  @Override
  public void abort() {}

  @Override
  public void close() {
    writer.close();
  }
}
