package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.Task;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.wire.Write;
import io.gridrdd.internal.write.BatchWriter;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;

/** One task's upserts. There is nothing to abort: what is written stays. */
final class RowUpserts implements DataWriter<InternalRow> {
  private final RowEncoder encoder;
  private final BatchWriter writer;

  RowUpserts(PlannedRegion region, RowEncoder encoder, Task task) {
    this.encoder = encoder;
    writer = new BatchWriter(region, Write.Kind.PUT, task);
  }

  @Override
  public void write(InternalRow row) {
    writer.add(encoder.keyOf(row), encoder.valueOf(row));
  }

  @Override
  public Commit commit() {
    return new Commit(writer.finish(), List.of());
  }

  @Override
  public void abort() {}

  @Override
  public void close() {
    writer.close();
  }
}
