package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.rdd.TaskAttempt;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.write.WriteReceipt;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.WriterCommitMessage;

/**
 * A task's receipt, and the rows that it left for the driver to write. They are held as bytes and
 * strings, so that they pass through any serializer that the job has configured.
 */
final class TaskCommitMessage implements WriterCommitMessage {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LogManager.getLogger(TaskCommitMessage.class);

  private final byte[] receipt;
  private final byte[] deferredRows;
  private final byte[] attempt = TaskAttempt.current().toBytes();
  private final String[] keys;

  /** The attempts that committed, and the {@link StoredKeys} that they were asked to report. */
  record Committed(List<TaskAttempt> attempts, List<String> keys) {}

  TaskCommitMessage(WriteReceipt receipt, List<InternalRow> deferredRows, List<String> keys) {
    this.keys = keys.toArray(String[]::new);
    this.receipt = receipt.toBytes();
    this.deferredRows = SerializationUtils.serialize(deferredRows.toArray(InternalRow[]::new));
  }

  /** Upserts the rows that tasks held back, and throws unless the grid has all that was written. */
  static Committed complete(
      PlannedRegion region, RowEncoder encoder, WriterCommitMessage[] messages) {
    List<TaskCommitMessage> commits = new ArrayList<>();
    try (UpsertWriter upserts = new UpsertWriter(region, encoder, TaskHooks.NONE, true)) {
      for (WriterCommitMessage message : messages) {
        TaskCommitMessage commit = (TaskCommitMessage) message;
        commits.add(commit);
        Stream.of(SerializationUtils.<InternalRow[]>deserialize(commit.deferredRows))
            .forEach(upserts::write);
      }
      commits.add(upserts.commit());
    }
    List<WriteReceipt> receipts =
        commits.stream().map(commit -> WriteReceipt.of(commit.receipt)).toList();
    WriteReceipt.confirm(region, receipts);
    LOG.info(
        "Finished a write to [{}]: entries={}, bytes={}",
        region.path(),
        receipts.stream().mapToLong(WriteReceipt::rows).sum(),
        receipts.stream().mapToLong(WriteReceipt::bytes).sum());
    return new Committed(
        commits.stream().map(commit -> TaskAttempt.of(commit.attempt)).toList(),
        commits.stream().flatMap(commit -> Stream.of(commit.keys)).toList());
  }
}
