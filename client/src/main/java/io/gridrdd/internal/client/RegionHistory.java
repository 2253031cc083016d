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
 * What some servers said, at about one moment, of the changes that their copies of a region have.
 */
public record RegionHistory(Map<Server, HistoryRequest.Report> reports) {
  /**
   * How long a change may take to reach another copy. Some never do, such as a delete that a
   * CacheWriter refused, or {@code invalidateRegion}, which each copy carries out by itself.
   */
  private static final long REPLICATION_NANOS = TimeUnit.SECONDS.toNanos(5);

  private static final long MAX_PAUSE_MILLIS = 200;

  /**
   * Asks servers side by side, and throws a Fault if one does not answer.
   *
   * @param buckets none for all
   */
  public static RegionHistory ask(
      RegionClient region, Collection<Server> servers, List<Integer> buckets) {
    Map<Server, HistoryRequest.Report> reports = new ConcurrentHashMap<>();
    BackgroundThreads.forEach(
        servers, server -> reports.put(server, region.call(server, new HistoryRequest(buckets))));
    return new RegionHistory(reports);
  }

  /** Returns the cluster's state as the server with the latest view of it saw it. */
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

  /** One server's collection of tombstones spreads to the others, so the shortest time counts. */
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
   * Waits until the changes that started on these copies have reached another copy. Geode applies
   * some changes before it sends them on, so a crash can undo them, and no later change would tell
   * a reader of that. Throws a Fault if a server stops answering meanwhile.
   *
   * @param awaited the copies whose changes count, by bucket
   * @param settled gives the changes of a bucket that need no waiting
   * @return the copies that still have changes of their own that no other has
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
