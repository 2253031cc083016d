package io.gridrdd.internal.write;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.primitives.Ints;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.Grid;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.ReserveMemoryRequest;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Gets room for a batch from every member that will hold a copy of any of its entries. Small writes
 * of one JVM share a reservation, so that they need no second round trip.
 */
final class MemoryReservations {
  /** What Geode needs for an entry besides its key and its value. */
  private static final int BYTES_PER_ENTRY = 128;

  private static final int MIN_RESERVED_BYTES = 128 << 10;

  /** What is left of the last reservation, by member and region. */
  private static final LoadingCache<List<String>, AtomicLong> UNUSED =
      CacheBuilder.newBuilder()
          .expireAfterWrite(Duration.ofSeconds(5))
          .build(CacheLoader.from(() -> new AtomicLong()));

  private MemoryReservations() {}

  /**
   * Throws a retryable Fault unless there is room. Removals need none.
   *
   * @param positions the entries of the batch, by bucket
   */
  static void reserve(
      RegionClient region,
      RegionLayout layout,
      EncodedBatch batch,
      Map<Integer, List<Integer>> positions) {
    Map<Server, Long> needed = new HashMap<>();
    positions.forEach(
        (bucket, entries) -> {
          long bytes = 0;
          for (int position : entries) {
            int stored = batch.entry(position).storedBytes();
            bytes += stored == 0 ? 0 : stored + BYTES_PER_ENTRY;
          }
          for (Server holder : bytes == 0 ? List.<Server>of() : layout.holdersOf(bucket)) {
            needed.merge(holder, bytes, Long::sum);
          }
        });
    needed
        .entrySet()
        .removeIf(need -> unused(region, need.getKey()).addAndGet(-need.getValue()) >= 0);
    BackgroundThreads.forEach(
        needed.entrySet(), need -> ask(region, need.getKey(), need.getValue()));
  }

  private static AtomicLong unused(RegionClient region, Server holder) {
    return UNUSED.getUnchecked(List.of(holder.member(), region.planned().path()));
  }

  private static void ask(RegionClient region, Server holder, long bytes) {
    int asked = Ints.saturatedCast(Math.max(bytes, MIN_RESERVED_BYTES));
    Optional<String> shortage;
    try {
      shortage = region.call(holder, new ReserveMemoryRequest(asked));
    } catch (Fault fault) {
      if (!fault.kind().lacksFunctions()) {
        throw fault;
      }
      // A replica outside the job's server group need not have the functions.
      shortage = Optional.empty();
    }
    if (shortage.isPresent()) {
      throw new Fault(
          Fault.Kind.LOW_MEMORY, Grid.lowOnMemory("Member " + holder.member(), shortage.get()));
    }
    unused(region, holder).set(asked - bytes);
  }
}
