package io.gridrdd.internal.sql.column;

import java.util.List;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;
import org.jspecify.annotations.Nullable;

/**
 * Writes one micro-batch to a column table, exactly once. The table's manifest records the
 * micro-batch's epoch in the same atomic step that publishes its rows, so a replay after a crash
 * publishes nothing.
 */
public final class ColumnStreamingWrite implements StreamingWrite {
  private final ColumnTable table;
  private final RowMapping mapping;
  private final String queryId;
  private final boolean replacesAllRows;
  private @Nullable ColumnWrite write;

  public ColumnStreamingWrite(ColumnTable table, LogicalWriteInfo info, boolean replacesAllRows) {
    this.table = table;
    this.replacesAllRows = replacesAllRows;
    mapping = RowMapping.of(table, info.schema());
    queryId = info.queryId();
  }

  @Override
  public StreamingDataWriterFactory createStreamingWriterFactory(PhysicalWriteInfo info) {
    write = new ColumnWrite(table, replacesAllRows);
    return write.writers(mapping, List.of());
  }

  @Override
  public boolean useCommitCoordinator() {
    return false;
  }

  @Override
  public void commit(long epoch, WriterCommitMessage[] reports) {
    if (write == null) {
      throw ColumnErrors.continuousTrigger(table.region().planned());
    }
    try (ColumnWrite batch = write) {
      write = null;
      batch.add(List.of(reports));
      if (replacesAllRows) {
        batch.tableWrite().deleteAll(batch.tableWrite().versionAtStart());
      }
      batch.commitOnce(queryId, epoch);
    }
  }

  @Override
  public void abort(long epoch, WriterCommitMessage[] reports) {
    if (write != null) {
      write.close();
    }
  }
}
