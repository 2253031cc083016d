package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.ByteSink;
import java.lang.ref.SoftReference;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/**
 * A small pool of reply buffers. Growing a new buffer for each page would create most of a scan's
 * garbage.
 */
final class ReplyBuffers {
  private static final int MAX_POOLED_BYTES = 16 << 20;
  private static final Queue<SoftReference<ByteSink>> SPARE = new ArrayBlockingQueue<>(8);

  private ReplyBuffers() {}

  static ByteSink borrow() {
    SoftReference<ByteSink> spare = SPARE.poll();
    ByteSink buffer = spare == null ? null : spare.get();
    return buffer == null ? new ByteSink(4096) : buffer;
  }

  static void giveBack(ByteSink buffer) {
    if (buffer.array().length <= MAX_POOLED_BYTES) {
      buffer.truncate(0);
      SPARE.offer(new SoftReference<>(buffer));
    }
  }
}
