package io.gridrdd.internal.feed;

import io.gridrdd.GridException;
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
import io.gridrdd.internal.wire.VersionSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The changes that every bucket of a region had at one moment.
 *
 * @param sources for each bucket that exists, the copy whose changes count
 * @param millis a time before which every change is in this poll
 * @param isComplete whether every server answered
 */
public record Poll(
    PlannedRegion region,
    Map<Integer, List<CopyHistory>> copies,
    Map<Integer, CopyHistory> sources,
    Map<Long, Integer> regionIds,
    FeedTraits traits,
    long millis,
    long tombstoneMillis,
    boolean isComplete) {
  /** Asks the servers until one copy of each bucket answers. */
  static Poll take(RegionClient client, IntFunction<VersionSet> seen) {
    RetryBackoff retry = client.newRetry();
    while (true) {
      RegionLayout layout = client.layout();
      try {
        return take(client, layout, seen);
      } catch (Fault fault) {
        retry.pauseAfter(fault, () -> "find the changes of " + client.planned());
        client.refresh(layout);
      }
    }
  }

  private static Poll take(RegionClient client, RegionLayout layout, IntFunction<VersionSet> seen) {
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
    // A change that stays on one copy can be read only there.
    sources.putAll(history.awaitReplication(client, copies, seen));
    return new Poll(
        client.planned(),
        copies,
        sources,
        regionIds,
        history.traits(),
        history.earliestMillis(),
        history.tombstoneMillis(),
        layout.isComplete());
  }

  List<CopyHistory> copiesOf(int bucket) {
    return copies.getOrDefault(bucket, List.of());
  }

  BucketMark markOf(int bucket, @Nullable BucketMark earlier) {
    return BucketMark.after(earlier, sources.get(bucket), copiesOf(bucket), this);
  }

  /** Returns at most how many rows a read of a bucket would have given at this moment. */
  long rowsAfter(int bucket, @Nullable BucketMark done) {
    CopyHistory source = sources.get(bucket);
    if (source == null || (done != null && done.versions().containsAll(source.versions()))) {
      return 0;
    }
    return done == null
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
    for (int bucket = 0; bucket < position.buckets.size(); bucket++) {
      BucketProgress progress = position.buckets.get(bucket);
      for (BucketMark mark : Arrays.asList(progress.done(), progress.partial())) {
        if (mark != null) {
          mark.checkHistoryIsKept(bucket, copiesOf(bucket), this);
        }
      }
    }
  }
}
