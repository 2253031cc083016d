package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.wire.FeedTraits;
import java.lang.management.ManagementFactory;
import java.util.stream.Collectors;
import org.apache.geode.distributed.internal.membership.InternalDistributedMember;
import org.apache.geode.distributed.internal.membership.api.MembershipView;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.TombstoneService;
import org.jspecify.annotations.Nullable;

/** Finds out whether a region's changes can be followed, and what may make Geode forget some. */
final class GeodeFeedTraits {
  /**
   * Tells this server from an earlier run of it, and stays the same if the jar is deployed again.
   * The factor spreads the bits, as servers that start together have nearly equal times and ports.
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
        // A restarted server may get its old id again. Its region then counts as made anew, unless
        // it is persistent.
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
