package io.gridrdd.internal.columnstore;

import io.gridrdd.internal.column.BatchId;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;

/**
 * The manifest's record of one batch.
 *
 * @param headWrite the id of the write that stored the batch's current head (see {@link
 *     io.gridrdd.internal.column.BatchHead})
 * @param rows how many rows the batch stores, including deleted rows
 * @param bytes the size of all those rows before encoding
 */
public record ListedBatch(BatchId id, long headWrite, int rows, int deletedRows, long bytes)
    implements Serializable {
  String headKey() {
    return id.headKey(headWrite);
  }

  public int liveRows() {
    return rows - deletedRows;
  }

  public long liveBytes() {
    return bytes * liveRows() / rows;
  }

  static ListedBatch read(ByteSource in) {
    ListedBatch batch =
        new ListedBatch(
            new BatchId(in.readInt(), in.readLong(), in.readLong()),
            in.readLong(),
            in.readInt(),
            in.readInt(),
            in.readLong());
    if (batch.deletedRows < 0 || batch.liveRows() < 1 || batch.id.bucket() < 0) {
      throw ByteSource.damaged("a manifest lists a batch that cannot exist");
    }
    return batch;
  }

  void write(ByteSink out) {
    out.writeInt(id.bucket());
    out.writeLong(id.write());
    out.writeLong(id.number());
    out.writeLong(headWrite);
    out.writeInt(rows);
    out.writeInt(deletedRows);
    out.writeLong(bytes);
  }
}
