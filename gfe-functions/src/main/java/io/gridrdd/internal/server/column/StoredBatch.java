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

/** A batch on a server. Each chunk is fetched when it is first needed. Not thread-safe. */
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

  /** Returns the bytes of a field's chunk, of which there are none if every row is null. */
  ByteSource stored(String field) {
    int number = head.chunkOf(field);
    return new ByteSource(
        number < 0
            ? new byte[0]
            : fetched.computeIfAbsent(field, unused -> chunksByNumber.apply(number)));
  }

  /** Returns a field's chunk. All users share it, so that each block is decoded once. */
  Chunk chunk(String field) {
    return opened.computeIfAbsent(field, unused -> Chunk.read(stored(field), rows()));
  }

  Chunk chunk(Operand.Field field) {
    Chunk chunk = chunk(ScalarBits.nameOf(field));
    return field.type() == ScalarType.ANY ? chunk : chunk.expecting(ScalarBits.isBytes(field));
  }

  /** Returns the length that an array needs to hold something for each row of a block. */
  int blockCapacity() {
    return Math.min(rows(), Chunk.BLOCK_ROWS);
  }
}
