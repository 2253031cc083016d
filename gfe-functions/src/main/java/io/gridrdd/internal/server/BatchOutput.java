package io.gridrdd.internal.server;

import io.gridrdd.internal.column.BatchHead;
import io.gridrdd.internal.column.BatchId;
import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.column.BatchResult;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.server.column.BatchEvaluator;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.wire.PageRows;
import java.util.List;

/**
 * Writes one result row for each batch of a column table to a page, for {@link ScanOutput.Batches}.
 * A batch is a group of rows that is stored as several region entries: a head with its statistics,
 * and one chunk for each column.
 *
 * <p>A batch gets no result row if its head or a needed chunk is missing. If the cause is that the
 * bucket has just moved away, the slice is read again on another server. Otherwise the client
 * reports the batch as gone.
 */
final class BatchOutput extends RowOutput {
  private final BatchQuery query;
  private final Condition condition;

  private static final class MissingEntry extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  BatchOutput(BatchQuery query, Condition condition, PageTypes types, ByteSink out) {
    super(WHOLE_ENTRIES, types, out);
    this.query = query;
    this.condition = condition;
  }

  /**
   * Runs the query on one batch, and writes its result row.
   *
   * @param head the region entry that holds the batch's head
   * @param ids the ids under which the request asked for the head's key
   */
  <E> void addBatch(Bucket<E> bucket, E head, List<Integer> ids) {
    if (!(bucket.key(head) instanceof String key) || bucket.isRemoved(head)) {
      return;
    }
    if (query instanceof BatchQuery.Keys) {
      writeResult(ScalarWriter.toBytes(key), bucket.bytesInMemory(head));
      return;
    }
    try {
      BatchHead described = BatchHead.read(new ByteSource(fetch(bucket, key)));
      BatchEvaluator batch =
          new BatchEvaluator(
              described, chunk -> fetch(bucket, BatchId.chunkKey(key, chunk)), condition);
      boolean mayMatch = batch.mayMatch();
      BatchResult result = BatchResult.EMPTY;
      if (mayMatch) {
        result =
            query instanceof BatchQuery.Groups groups
                ? batch.aggregate(groups)
                : batch.select((BatchQuery.Fields) query);
      }
      PageRows.writeHead(out, TruthValue.TRUE, null, ids, mayMatch ? described.rows() : 0);
      result.writeSized(out);
    } catch (MissingEntry gone) {
      // The batch gets no result row. The client reads the slice again if the bucket has moved, and
      // otherwise reports the batch as gone.
    }
  }

  private static <E> byte[] fetch(Bucket<E> bucket, String key) {
    E entry = bucket.entry(key);
    byte[] value = entry == null ? null : bucket.byteArray(entry);
    if (value == null) {
      throw new MissingEntry();
    }
    return value;
  }
}
