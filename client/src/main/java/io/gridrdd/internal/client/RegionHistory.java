package io.gridrdd.internal.client;

import com.google.common.util.concurrent.Uninterruptibles;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.HistoryRequest;
import io.gridrdd.internal.wire.VersionSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;

/**
 * The replies of several servers to one {@link HistoryRequest}, which say what changes each
 * server's copies of a region's buckets have. The servers are asked at about the same time.
 */
public record RegionHistory(Map<Server, HistoryRequest.Report> reports) {
  /**
   * How long to wait for a change to reach another copy. Some changes never do, such as a delete
   * that a CacheWriter refused, or {@code invalidateRegion}, which each copy carries out by itself.
   */
  private static final long REPLICATION_NANOS = TimeUnit.SECONDS.toNanos(5);

  private static final long MAX_PAUSE_MILLIS = 200;

  /**
   * Asks the servers in parallel, and throws a Fault if any of them does not answer.
   *
   * @param buckets the buckets to ask about, or an empty list to ask about all buckets
   */
  public static RegionHistory ask(
      RegionClient region, Collection<Server> servers, List<Integer> buckets) {
    Map<Server, HistoryRequest.Report> reports = new ConcurrentHashMap<>();
    BackgroundThreads.forEach(
        servers, server -> reports.put(server, region.call(server, new HistoryRequest(buckets))));
    return new RegionHistory(reports);
  }

  /** Returns the traits reported by the server that has the newest membership view. */
  public FeedTraits traits() {
    return reports.values().stream()
        .map(HistoryRequest.Report::traits)
        .max(Comparator.comparingInt(FeedTraits::viewId))
        .orElseThrow();
  }

  public long earliestMillis() {
    return reports.values().stream()
        .mapToLong(report -> report.traits().millis())
        .min()
        .orElseThrow();
  }

  /**
   * Returns the shortest tombstone timeout of any server. When one server collects tombstones, the
   * other servers collect them too, so the shortest timeout applies to all.
   */
  public long tombstoneMillis() {
    return reports.values().stream()
        .mapToLong(report -> report.traits().tombstoneMillis())
        .min()
        .orElseThrow();
  }

  public Optional<String> refusal() {
    return reports.values().stream()
        .map(report -> report.traits().refusal())
        .filter(Objects::nonNull)
        .findAny();
  }

  public Map<Integer, List<CopyHistory>> copiesByBucket() {
    Map<Integer, List<CopyHistory>> copies = new HashMap<>();
    reports
        .values()
        .forEach(
            report ->
                report
                    .copies()
                    .forEach(
                        (bucket, copy) ->
                            copies
                                .computeIfAbsent(bucket, unused -> new ArrayList<>(2))
                                .add(copy)));
    return copies;
  }

  /**
   * Waits, for at most five seconds, until the changes that originated on each awaited copy have
   * reached another copy. Geode applies some changes locally before it replicates them. A crash can
   * undo such a change, and no later change would tell a reader that it was undone. Throws a Fault
   * if a server stops answering during the wait.
   *
   * @param awaited the copies whose changes to wait for, by bucket
   * @param settled gives, for a bucket, the changes that need not be waited for
   * @return by bucket, an awaited copy whose own changes had still not all reached another copy
   *     when the wait ended
   */
  public Map<Integer, CopyHistory> awaitReplication(
      RegionClient region,
      Map<Integer, List<CopyHistory>> awaited,
      IntFunction<VersionSet> settled) {
    long deadline = System.nanoTime() + REPLICATION_NANOS;
    RegionHistory latest = this;
    for (long pause = 0; ; pause = Math.min(MAX_PAUSE_MILLIS, 1 + 2 * pause)) {
      Map<Integer, List<CopyHistory>> present = latest.copiesByBucket();
      Map<Integer, CopyHistory> ahead = new HashMap<>();
      awaited.forEach(
          (bucket, copies) ->
              copies.stream()
                  .filter(
                      copy ->
                          isAhead(
                              copy, present.getOrDefault(bucket, List.of()), settled.apply(bucket)))
                  .forEach(copy -> ahead.put(bucket, copy)));
      if (ahead.isEmpty() || System.nanoTime() - deadline > 0) {
        return ahead;
      }
      Uninterruptibles.sleepUninterruptibly(pause, TimeUnit.MILLISECONDS);
      latest = ask(region, reports.keySet(), List.copyOf(ahead.keySet()));
    }
  }

  private static boolean isAhead(CopyHistory copy, List<CopyHistory> present, VersionSet settled) {
    List<CopyHistory> others =
        present.stream().filter(other -> other.ownWriter() != copy.ownWriter()).toList();
    if (others.isEmpty() || others.get(0).versions().equals(copy.versions())) {
      return false;
    }
    VersionSet own = copy.versions().ofWriters(writer -> writer == copy.ownWriter()).minus(settled);
    return others.stream().noneMatch(other -> other.versions().containsAll(own));
  }
}
