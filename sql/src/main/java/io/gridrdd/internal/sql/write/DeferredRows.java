package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.write.WriteReceipt;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.WriterCommitMessage;

/**
 * Collects one task's rows in its commit message instead of writing them. The driver writes the
 * rows once all tasks have ended.
 */
final class DeferredRows implements DataWriter<InternalRow> {
  private final PlannedRegion region;
  private final List<InternalRow> rows = new ArrayList<>();

  DeferredRows(PlannedRegion region) {
    this.region = region;
  }

  @Override
  public void write(InternalRow row) {
    rows.add(row.copy());
  }

  @Override
  public WriterCommitMessage commit() {
    return new TaskCommitMessage(new WriteReceipt(region.path(), 0, 0, List.of()), rows, null);
  }

  @Override
  public void abort() {}

  @Override
  public void close() {}
}
