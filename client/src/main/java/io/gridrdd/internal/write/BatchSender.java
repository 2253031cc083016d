package io.gridrdd.internal.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.Background;
import io.gridrdd.internal.client.KeyCodec;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.Retry;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.CreateBuckets;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Lineage;
import io.gridrdd.internal.wire.Slice;
import io.gridrdd.internal.wire.Write;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** Gets a batch to the primaries of its buckets, sending again the parts that did not arrive. */
final class BatchSender {
  private final RegionClient region;
  private final Write.Kind kind;
  private final Map<Integer, Lineage> firstWrites = new ConcurrentHashMap<>();
  private volatile boolean isStopped;

  BatchSender(RegionClient region, Write.Kind kind) {
    this.region = region;
    this.kind = kind;
  }

  /** A bucket of -1 is asked of a server. */
  void send(List<Write.Entry> entries, int[] buckets, TypeTable types) {
    KeyCodec.resolveBuckets(region, buckets, i -> entries.get(i).key());
    Map<Integer, List<Write.Entry>> unsent = new ConcurrentHashMap<>();
    for (int i = 0; i < buckets.length; i++) {
      unsent.computeIfAbsent(buckets[i], unused -> new ArrayList<>()).add(entries.get(i));
    }
    Retry retry = region.newRetry();
    while (!unsent.isEmpty() && !isStopped) {
      try {
        sendOnce(unsent, types);
      } catch (Fault fault) {
        RegionLayout seen = region.layout();
        retry.pauseAfter(
            fault,
            () -> "write to buckets " + new TreeSet<>(unsent.keySet()) + " of " + region.planned());
        region.refresh(seen);
        region.checkNotLost(writtenBuckets());
      }
    }
  }

  private void sendOnce(Map<Integer, List<Write.Entry>> unsent, TypeTable types) {
    RegionLayout layout = withBuckets(unsent.keySet());
    Map<Server, List<Integer>> byPrimary = new HashMap<>();
    for (int bucket : unsent.keySet()) {
      List<Server> primaries =
          layout.copies(bucket).stream()
              .filter(RegionLayout.Copy::primary)
              .map(RegionLayout.Copy::server)
              .toList();
      if (!primaries.isEmpty()) {
        byPrimary
            .computeIfAbsent(region.choose(primaries), unused -> new ArrayList<>())
            .add(bucket);
      }
    }
    Background.forEach(
        byPrimary.entrySet(),
        part -> {
          List<Integer> buckets = part.getValue();
          List<Lineage> lineages =
              region.call(
                  part.getKey(),
                  new Write(
                      kind,
                      types,
                      buckets,
                      buckets.stream()
                          .flatMap(bucket -> requireNonNull(unsent.get(bucket)).stream())
                          .toList()));
          for (int i = 0; i < buckets.size(); i++) {
            firstWrites.putIfAbsent(buckets.get(i), lineages.get(i));
            unsent.remove(buckets.get(i));
          }
        });
    if (!unsent.isEmpty()) {
      throw RegionClient.outOfReach(new TreeSet<>(unsent.keySet()));
    }
  }

  private RegionLayout withBuckets(Set<Integer> needed) {
    RegionLayout layout = region.layout();
    List<Integer> missing =
        needed.stream().filter(bucket -> !layout.created().get(bucket)).sorted().toList();
    if (missing.isEmpty()) {
      return layout;
    }
    region.call(region.choose(layout.servers()), new CreateBuckets(missing));
    return region.refresh(layout);
  }

  void stopRetrying() {
    isStopped = true;
  }

  List<Slice> writtenBuckets() {
    return firstWrites.entrySet().stream()
        .map(written -> new Slice(written.getKey(), 0, Slice.HASH_END, written.getValue()))
        .toList();
  }
}
