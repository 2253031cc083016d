package io.gridrdd.internal.wire;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The facts about a region and its cluster that one server reports to the change feed.
 *
 * @param refusal why the region's changes cannot be followed, or null if they can
 * @param holderId identifies the server that reports
 * @param regionId identifies the server's instance of the region, and changes if the server creates
 *     the region again
 * @param viewId the id of the membership view, which changes whenever a member joins or leaves the
 *     cluster
 * @param members the writer ids of the cluster's current members
 * @param millis the time of the report, by the cluster's clock
 * @param tombstoneMillis the server's tombstone timeout, which is the least time that it keeps a
 *     tombstone
 */
public record FeedTraits(
    @Nullable String refusal,
    long holderId,
    int regionId,
    int viewId,
    Set<Long> members,
    long millis,
    long tombstoneMillis) {
  /**
   * Returns the id of a writer (see {@link VersionSet}). The id's lowest bit is 1 for a disk store,
   * and 0 for a member.
   */
  public static long writerId(long identity, boolean isDiskStore) {
    return (identity << 1) | (isDiskStore ? 1 : 0);
  }

  /**
   * Returns whether Geode is certain to keep its record of all a writer's versions, as it does for
   * a current member or a disk store. Geode may drop any version of a departed member once no entry
   * is stamped with it. A disk store never counts as departed.
   */
  public boolean keepsAllVersionsOf(long writer) {
    return (writer & 1) == 1 || members.contains(writer);
  }
}
