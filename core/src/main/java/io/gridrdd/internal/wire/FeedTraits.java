package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one server knows that bears on following a region's changes.
 *
 * @param refusal why the region's changes cannot be followed, or null if they can
 * @param holderId identifies the server
 * @param regionId changes if the server creates the region again
 * @param viewId changes whenever a member joins or leaves the cluster
 * @param members the writer ids of the cluster's present members
 * @param millis the time by the cluster's clock
 * @param tombstoneMillis how long the server keeps a tombstone at least
 */
public record FeedTraits(
    @Nullable String refusal,
    long holderId,
    int regionId,
    int viewId,
    Set<Long> members,
    long millis,
    long tombstoneMillis) {
  /** Returns the id of a writer, whose lowest bit says whether it is a disk store or a member. */
  public static long writerId(long identity, boolean isDiskStore) {
    return (identity << 1) | (isDiskStore ? 1 : 0);
  }

  /**
   * Returns whether Geode keeps a writer's versions whole. It may drop any of those of a member
   * that has left, once no entry has them. A disk store never leaves.
   */
  public boolean remembers(long writer) {
    return (writer & 1) == 1 || members.contains(writer);
  }

  static FeedTraits read(ByteSource in) {
    return new FeedTraits(
        in.readNullableString(),
        in.readLong(),
        in.readInt(),
        in.readInt(),
        Set.copyOf(in.readList(in::readLong)),
        in.readLong(),
        in.readLong());
  }

  void write(ByteSink out) {
    out.writeString(refusal);
    out.writeLong(holderId);
    out.writeInt(regionId);
    out.writeInt(viewId);
    out.writeList(members, out::writeLong);
    out.writeLong(millis);
    out.writeLong(tombstoneMillis);
  }
}
