package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;

/**
 * A batch's place among those of one writer. A server applies none after a later one.
 *
 * @param writer the same for all attempts at a task
 * @param attempt higher for each new attempt
 * @param call higher for each call of an attempt, a repeated one too
 */
public record WriteSequence(long writer, long attempt, long call) {
  public boolean isBefore(WriteSequence other) {
    return attempt != other.attempt ? attempt < other.attempt : call < other.call;
  }

  static WriteSequence read(ByteSource in) {
    return new WriteSequence(in.readLong(), in.readLong(), in.readLong());
  }

  void write(ByteSink out) {
    out.writeLong(writer);
    out.writeLong(attempt);
    out.writeLong(call);
  }
}
