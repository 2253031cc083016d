package io.gridrdd.internal.server.geode;

import java.util.Optional;
import java.util.Set;
import org.apache.geode.distributed.internal.membership.InternalDistributedMember;
import org.apache.geode.internal.cache.DistributedRegion;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.PartitionedRegion;

/** The cluster's members, under the names by which requests address them. */
final class MemberDirectory {
  private MemberDirectory() {}

  /**
   * Returns a member's id. Every member computes the same id for it, and it gets a new one when it
   * restarts.
   */
  static String idOf(InternalDistributedMember member) {
    return member.getInetAddress().getHostAddress()
        + ":"
        + member.getMembershipPort()
        + "<v"
        + member.getVmViewId()
        + ">";
  }

  static Optional<InternalDistributedMember> find(InternalCache cache, String id) {
    return cache.getDistributionManager().getViewMembers().stream()
        .filter(member -> idOf(member).equals(id))
        .findAny();
  }

  /** Returns the other members that store buckets or a replica of a region. */
  static Set<InternalDistributedMember> otherHolders(LocalRegion region) {
    if (region instanceof PartitionedRegion partitioned) {
      return partitioned.getRegionAdvisor().adviseDataStore();
    }
    return region instanceof DistributedRegion distributed
        ? distributed.getCacheDistributionAdvisor().adviseInitializedReplicates()
        : Set.of();
  }
}
