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
 * Writes the results for a column table's batches to a page, for {@link ScanOutput.Batches}. A
 * batch with a missing entry gets no row. Either its bucket has just left, and the slice is read
 * again elsewhere, or the client reports the batch as gone.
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
   * Answers for the batch that has this head.
   *
   * @param ids the ids under which the request asked for the head
   */
  <E> void addBatch(Bucket<E> bucket, E head, List<Integer> ids) {
    if (!(bucket.key(head) instanceof String key) || bucket.isRemoved(head)) {
      return;
    }
    if (query instanceof BatchQuery.Keys) {
      writeResult(ScalarWriter.toBytes(key), 1);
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
      // The class comment says who deals with this.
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
