package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.stored.ByteSource;
import java.nio.ByteBuffer;

/**
 * The position of a row in a column table, which is the row id that an UPDATE, a MERGE or a DELETE
 * reads and then uses to delete the row.
 *
 * @param batch the batch's index in the version of the table that the statement reads
 */
record RowPosition(int batch, int row) {
  static RowPosition of(byte[] bytes) {
    ByteSource in = new ByteSource(bytes);
    return new RowPosition(in.readInt(), in.readInt());
  }

  byte[] toBytes() {
    return ByteBuffer.allocate(2 * Integer.BYTES).putInt(batch).putInt(row).array();
  }
}
