package io.gridrdd.internal.wire;

/**
 * The position of a call among the calls of one task. A server refuses a call once it has applied a
 * later one, so that a delayed batch cannot overwrite newer values.
 *
 * @param writer identifies the task, and is the same for all its attempts
 * @param attempt increases with each new attempt at the task
 * @param call increases with each call within an attempt, including a retry
 * @param batch identifies the batch within the attempt, and stays the same when it is sent again
 */
public record WriteSequence(long writer, long attempt, long call, long batch) {
  public boolean isBefore(WriteSequence other) {
    return attempt != other.attempt ? attempt < other.attempt : call < other.call;
  }

  public boolean isOfSameBatch(WriteSequence other) {
    return attempt == other.attempt && batch == other.batch;
  }
}
