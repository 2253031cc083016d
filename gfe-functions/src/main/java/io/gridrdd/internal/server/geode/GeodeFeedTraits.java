package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.wire.FeedTraits;
import java.lang.management.ManagementFactory;
import java.util.stream.Collectors;
import org.apache.geode.distributed.internal.membership.InternalDistributedMember;
import org.apache.geode.distributed.internal.membership.api.MembershipView;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.TombstoneService;
import org.jspecify.annotations.Nullable;

/**
 * Builds a region's {@link FeedTraits}. They say whether the change feed can follow the region, and
 * hold the facts from which a client detects lost history, such as the cluster's membership and the
 * tombstone timeout.
 */
final class GeodeFeedTraits {
  /**
   * Identifies this run of the server's JVM. The id changes when the server restarts, but not when
   * the jar is deployed again. The start time is multiplied by a large constant to spread its bits,
   * because servers that start together have nearly equal start times and ports.
   */
  static final long PROCESS_ID =
      ManagementFactory.getRuntimeMXBean().getStartTime() * 0x9E3779B97F4A7C15L;

  private GeodeFeedTraits() {}

  static FeedTraits of(LocalRegion region) {
    MembershipView<InternalDistributedMember> view =
        region.getDistributionManager().getDistribution().getView();
    long member = GeodeStamps.writerIdOf(region.getMyId());
    return new FeedTraits(
        refusalFor(region),
        // A restarted server may get its old member id again. A client then sees a known holder id
        // with a new region id, and concludes that the region was created again. A persistent
        // region survives the restart, so its holder id changes with each run of the server.
        region.getDataPolicy().withPersistence() ? member + PROCESS_ID : member,
        System.identityHashCode(region) ^ Long.hashCode(PROCESS_ID),
        view.getViewId(),
        view.getMembers().stream().map(GeodeStamps::writerIdOf).collect(Collectors.toSet()),
        region.cacheTimeMillis(),
        TombstoneService.REPLICATE_TOMBSTONE_TIMEOUT);
  }

  private static @Nullable String refusalFor(LocalRegion region) {
    if (region.getScope().isLocal()) {
      return "it is local, and Geode numbers no changes there. Make it partitioned or replicated.";
    }
    if (!region.getConcurrencyChecksEnabled()) {
      return "its concurrency checks are off, so Geode numbers no changes. Create it with them on.";
    }
    if (region.getEvictionAttributes().getAction().isLocalDestroy()) {
      return "its eviction destroys entries without a trace. Evict with overflow-to-disk.";
    }
    if (region.getDistributionManager().getConfig().getDistributedTransactions()) {
      return "the servers have distributed-transactions, which number changes before they are made."
          + " Turn that off.";
    }
    return null;
  }
}
