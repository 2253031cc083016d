package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.stored.ByteSource;
import java.nio.ByteBuffer;

/**
 * Identifies a row to the UPDATE, MERGE or DELETE that has read it.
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
