package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.rdd.TaskAttempt;
import io.gridrdd.internal.write.WriteReceipt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.jspecify.annotations.Nullable;

/**
 * A task's commit message: the receipt for what the task wrote, and the rows that it left for the
 * driver to write. The contents are held as bytes and strings, so that they pass through any
 * serializer that the job has configured.
 */
final class TaskCommitMessage implements WriterCommitMessage {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LogManager.getLogger(TaskCommitMessage.class);

  private final byte[] receipt;
  private final byte[] deferredRows;
  private final byte[] attempt = TaskAttempt.current().toBytes();
  private final String @Nullable [] keys;

  /**
   * What the tasks of a write committed.
   *
   * @param keysToKeep the written keys, in the text form of {@link StoredKeys}, if all other keys
   *     are to be removed from the table; otherwise null
   */
  record Committed(List<TaskAttempt> attempts, @Nullable List<String> keysToKeep) {}

  TaskCommitMessage(
      WriteReceipt receipt, List<InternalRow> deferredRows, @Nullable List<String> keys) {
    this.keys = keys == null ? null : keys.toArray(String[]::new);
    this.receipt = receipt.toBytes();
    this.deferredRows = SerializationUtils.serialize(deferredRows.toArray(InternalRow[]::new));
  }

  /**
   * Completes a write on the driver. This method writes the rows that tasks deferred, and then
   * throws unless the buckets that were written still have their data.
   */
  static Committed complete(
      PlannedRegion region, DataWriter<InternalRow> onDriver, WriterCommitMessage[] messages) {
    List<TaskCommitMessage> commits = new ArrayList<>();
    try (onDriver) {
      for (WriterCommitMessage message : messages) {
        TaskCommitMessage commit = (TaskCommitMessage) message;
        commits.add(commit);
        for (InternalRow row : SerializationUtils.<InternalRow[]>deserialize(commit.deferredRows)) {
          onDriver.write(row);
        }
      }
      commits.add((TaskCommitMessage) onDriver.commit());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String[]> keys =
        commits.stream().map(commit -> commit.keys).filter(Objects::nonNull).toList();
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
        keys.isEmpty() ? null : keys.stream().flatMap(Stream::of).toList());
  }
}
