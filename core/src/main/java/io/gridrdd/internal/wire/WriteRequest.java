package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.TypeTable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Changes a batch of entries, in buckets whose primary is the receiving server. A request without
 * parts changes nothing, but still makes the server refuse the task's earlier calls.
 *
 * @param types the PDX types that the entries use, which the server checks against its registry
 * @param kinships what the job knows about pairs of its classes and stored ones
 */
public record WriteRequest(
    WriteRule rule,
    WriteSequence sequence,
    Delivery delivery,
    TypeTable types,
    Map<ClassPair, Kinship> kinships,
    List<Part> parts)
    implements Request<WriteReply> {
  /** Whether the entries may have been applied before. */
  public enum Delivery {
    FIRST,
    /** An earlier attempt at the task may have sent the same rows, in other batches. */
    RETRIED_TASK,
    /** This very batch was sent before, and its reply did not arrive. */
    RESENT
  }

  /**
   * The entries of one bucket, in the order in which they are to be applied.
   *
   * @param seen the bucket's changes that came before the job. Null if the server has no use for
   *     them, or the region numbers no changes.
   */
  public record Part(int bucket, @Nullable VersionSet seen, List<WriteEntry> entries) {}

  @Override
  public Access access() {
    return Access.WRITE;
  }

  @Override
  public int expectedBytes() {
    long bytes = 4096;
    for (Part part : parts) {
      for (WriteEntry entry : part.entries()) {
        bytes += entry.end() - entry.keyStart() + 6;
      }
    }
    return (int) Math.min(bytes, Limits.REQUEST_BYTES);
  }
}
