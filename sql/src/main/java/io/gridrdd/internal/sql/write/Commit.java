package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.Task;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.write.Receipt;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.WriterCommitMessage;

/** What a task did, and left to the driver, as bytes that get through any serializer. */
final class Commit implements WriterCommitMessage {
  private static final long serialVersionUID = 1L;

  private final byte[] receipt;
  private final byte[] heldBack;

  Commit(Receipt receipt, List<InternalRow> heldBack) {
    this.receipt = receipt.toBytes();
    this.heldBack = SerializationUtils.serialize(heldBack.toArray(InternalRow[]::new));
  }

  /** Upserts the rows that tasks held back, and throws unless the grid has all that was written. */
  static void complete(PlannedRegion region, RowEncoder encoder, WriterCommitMessage[] messages) {
    List<Commit> commits = new ArrayList<>();
    try (RowUpserts upserts = new RowUpserts(region, encoder, Task.NONE)) {
      for (WriterCommitMessage message : messages) {
        Commit commit = (Commit) message;
        commits.add(commit);
        Stream.of(SerializationUtils.<InternalRow[]>deserialize(commit.heldBack))
            .forEach(upserts::write);
      }
      commits.add(upserts.commit());
    }
    Receipt.confirm(region, commits.stream().map(commit -> Receipt.of(commit.receipt)).toList());
  }
}
