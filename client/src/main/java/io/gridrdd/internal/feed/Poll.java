package io.gridrdd.internal.feed;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionHistory;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.RetryBackoff;
import io.gridrdd.internal.wire.ChangeWindow;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.HistoryRequest;
import io.gridrdd.internal.wire.ReusedVersionsRequest;
import io.gridrdd.internal.wire.VersionSet;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The result of asking a region's servers which changes each bucket has.
 *
 * @param copies the history of every copy that was reported, by bucket
 * @param sources for each bucket that exists, the copy whose versions go into the bucket's next
 *     {@link BucketMark}. This is normally the primary copy.
 * @param regionIds each server's {@link FeedTraits#regionId}, by its {@link FeedTraits#holderId}
 * @param rewound the buckets that have used the reader's versions again, for other changes
 * @param millis a time by the cluster's clock; the poll includes every change made before it
 * @param isComplete whether every server answered
 */
public record Poll(
    PlannedRegion region,
    Map<Integer, List<CopyHistory>> copies,
    Map<Integer, CopyHistory> sources,
    Map<Long, Integer> regionIds,
    Set<Integer> rewound,
    FeedTraits traits,
    long millis,
    long tombstoneMillis,
    boolean isComplete) {
  /** Polls the servers, and retries until at least one copy of each existing bucket is reported. */
  static Poll take(RegionClient client, List<BucketProgress> reader) {
    RetryBackoff retry = client.newRetry();
    while (true) {
      RegionLayout layout = client.layout();
      try {
        return take(client, layout, reader);
      } catch (Fault fault) {
        retry.pauseAfter(fault, () -> "find the changes of " + client.planned());
        client.refresh(layout);
      }
    }
  }

  private static Poll take(RegionClient client, RegionLayout layout, List<BucketProgress> reader) {
    RegionHistory history = RegionHistory.ask(client, layout.servers(), List.of());
    Optional<String> refusal = history.refusal();
    if (refusal.isPresent()) {
      throw new GridException(
          "Cannot follow the changes of " + client.planned() + ": " + refusal.get());
    }
    Map<Integer, List<CopyHistory>> copies = history.copiesByBucket();
    Map<Long, Integer> regionIds = new HashMap<>();
    BitSet unreachable = new BitSet();
    for (HistoryRequest.Report report : history.reports().values()) {
      regionIds.put(report.traits().holderId(), report.traits().regionId());
      unreachable.or(report.elsewhere());
    }
    copies.keySet().forEach(unreachable::clear);
    if (!unreachable.isEmpty()) {
      throw RegionClient.unreachableBuckets(unreachable.stream().boxed().toList());
    }
    Map<Integer, CopyHistory> sources = new HashMap<>();
    copies.forEach(
        (bucket, all) ->
            sources.put(
                bucket,
                Collections.max(
                    all,
                    Comparator.comparing(CopyHistory::primary)
                        .thenComparing(CopyHistory::ownWriter))));
    IntFunction<VersionSet> seen =
        bucket -> {
          BucketMark done = bucket < reader.size() ? reader.get(bucket).done() : null;
          return done == null ? VersionSet.EMPTY : done.versions();
        };
    // A version that is never replicated can be read only from the copy that has it, so that
    // copy becomes the bucket's source.
    sources.putAll(history.awaitReplication(client, copies, seen));
    return new Poll(
        client.planned(),
        copies,
        sources,
        regionIds,
        layout.traits().persistent() ? rewound(client, history, reader) : Set.of(),
        history.traits(),
        history.earliestMillis(),
        history.tombstoneMillis(),
        layout.isComplete());
  }

  /** Asks each copy that is new to the reader, as every copy is after its server's restart. */
  private static Set<Integer> rewound(
      RegionClient client, RegionHistory history, List<BucketProgress> reader) {
    Set<Integer> rewound = ConcurrentHashMap.newKeySet();
    BackgroundThreads.forEach(
        history.reports().keySet(),
        server ->
            requireNonNull(history.reports().get(server))
                .copies()
                .forEach(
                    (bucket, copy) -> {
                      for (BucketMark mark :
                          bucket < reader.size()
                              ? reader.get(bucket).marks()
                              : List.<BucketMark>of()) {
                        if (!mark.copyIds().contains(copy.copyId())
                            && mark.versions().highest(copy.ownWriter()) > 0
                            && client.call(
                                server,
                                new ReusedVersionsRequest(
                                    bucket, mark.versions(), mark.millis()))) {
                          rewound.add(bucket);
                        }
                      }
                    }));
    return rewound;
  }

  List<CopyHistory> copiesOf(int bucket) {
    return copies.getOrDefault(bucket, List.of());
  }

  BucketMark markOf(int bucket, @Nullable BucketMark earlier) {
    return BucketMark.after(earlier, sources.get(bucket), copiesOf(bucket), this);
  }

  /**
   * Returns an upper bound on the rows that reading a bucket's changes since {@code done} would
   * have given at the time of this poll.
   */
  long rowsAfter(int bucket, @Nullable BucketMark done) {
    CopyHistory source = sources.get(bucket);
    if (source == null) {
      return 0;
    }
    return done == null || done.mayLackInvalidations(BucketMark.idsOf(copiesOf(bucket)))
        ? source.entries()
        : Math.min(source.entries(), source.versions().minus(done.versions()).size());
  }

  /** Throws a HistoryLostException unless every change since a position can still be read. */
  void checkHistorySince(FeedPosition position) {
    boolean isMadeAnew =
        position.buckets.size() != region.layout().traits().bucketCount()
            || regionIds.entrySet().stream()
                .anyMatch(
                    holder ->
                        !holder
                            .getValue()
                            .equals(
                                position.regionIds.getOrDefault(
                                    holder.getKey(), holder.getValue())));
    if (isMadeAnew) {
      throw ChangeWindow.historyLost(
          region.toString(), "the region was destroyed and created again");
    }
    if (!rewound.isEmpty()) {
      throw ChangeWindow.historyLost(
          region.toString(),
          "bucket "
              + Collections.min(rewound)
              + " has gone back to an earlier state on disk, as after a restored backup or lost"
              + " asynchronous writes");
    }
    for (int bucket = 0; bucket < position.buckets.size(); bucket++) {
      for (BucketMark mark : position.buckets.get(bucket).marks()) {
        mark.checkHistoryIsKept(bucket, copiesOf(bucket), this);
      }
    }
  }
}
