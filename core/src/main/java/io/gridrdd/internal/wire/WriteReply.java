package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.TypeTable;
import java.util.List;
import java.util.Map;

/**
 * What a server did with a {@link WriteRequest}.
 *
 * @param versions the versions of the request's buckets after the write, in the same order
 * @param outcomes what became of each entry, in the request's order
 * @param details more about the entries that the client must deal with, by their index in {@code
 *     outcomes}
 * @param types the PDX types of the values in {@code details}
 * @param ofTask what this server has changed for the task, in all of the task's attempts
 */
public record WriteReply(
    List<BucketVersions> versions,
    List<Outcome> outcomes,
    Map<Integer, Detail> details,
    TypeTable types,
    Changes ofTask) {

  /** What became of one entry. */
  public enum Outcome {
    INSERTED,
    UPDATED,
    DELETED,
    /** The entry exists, and the rule says to leave it. */
    SKIPPED,
    /** The write needs an entry, and there is none. */
    MISSING,
    /** Another writer has deleted the entry since the job read the region. */
    DELETED_SINCE,
    /** Another writer has changed the entry. For a swap, the detail has its value. */
    CHANGED,
    /** Like CHANGED, but an earlier delivery of this swap may be among the changes. */
    IN_DOUBT,
    /** The server needs the kinship of the two classes in the detail. */
    UNDECIDED,
    /** The entry cannot be written, for the reason in the detail. */
    REJECTED
  }

  /** The one fact that an {@link Outcome} may come with. */
  public sealed interface Detail {}

  /** The value that an entry has now. */
  @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
  public record Current(byte[] value) implements Detail {}

  /** The classes that a server could not judge. */
  public record Classes(ClassPair pair) implements Detail {}

  /** Why an entry was rejected, in whole sentences. */
  public record Reason(String text) implements Detail {}

  /** How many entries were really changed. */
  public record Changes(long inserted, long updated, long deleted) {
    public static final Changes NONE = new Changes(0, 0, 0);

    public Changes plus(Changes more) {
      return new Changes(inserted + more.inserted, updated + more.updated, deleted + more.deleted);
    }
  }
}
