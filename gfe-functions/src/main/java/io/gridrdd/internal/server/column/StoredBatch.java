package io.gridrdd.internal.server.column;

import io.gridrdd.internal.column.BatchHead;
import io.gridrdd.internal.column.Bounds;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.column.ScalarBits;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.ByteSource;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * One batch of a column table, as a server reads it. Each column's chunk is fetched from the region
 * only when it is first needed. Not thread-safe.
 */
final class StoredBatch {
  private final BatchHead head;
  private final IntFunction<byte[]> chunksByNumber;
  private final Map<String, byte[]> fetched = new HashMap<>();
  private final Map<String, Chunk> opened = new HashMap<>();

  StoredBatch(BatchHead head, IntFunction<byte[]> chunksByNumber) {
    this.head = head;
    this.chunksByNumber = chunksByNumber;
  }

  int rows() {
    return head.rows();
  }

  BitSet deleted() {
    return head.deleted();
  }

  Bounds boundsOf(Operand.Field field) {
    return head.boundsOf(ScalarBits.nameOf(field));
  }

  /**
   * Returns the stored bytes of a field's chunk. They are empty if the batch has no chunk for the
   * field, which means that the field is null in every row.
   */
  ByteSource stored(String field) {
    int number = head.chunkOf(field);
    return new ByteSource(
        number < 0
            ? new byte[0]
            : fetched.computeIfAbsent(field, unused -> chunksByNumber.apply(number)));
  }

  /**
   * Returns a field's chunk. All filters and aggregates get the same instance, so that each block
   * is decoded once.
   */
  Chunk chunk(String field) {
    return opened.computeIfAbsent(field, unused -> Chunk.read(stored(field), rows()));
  }

  Chunk chunk(Operand.Field field) {
    Chunk chunk = chunk(ScalarBits.nameOf(field));
    return field.type() == ScalarType.ANY ? chunk : chunk.expecting(ScalarBits.isBytes(field));
  }

  /**
   * Returns the number of rows in the batch's largest block, which is the length for an array with
   * one element for each row of a block.
   */
  int blockCapacity() {
    return Math.min(rows(), Chunk.BLOCK_ROWS);
  }
}
