package io.gridrdd.internal.client;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.FingerprintRequest;
import io.gridrdd.internal.wire.FingerprintRequest.Fingerprint;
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
import java.util.stream.IntStream;

/**
 * The replies of several servers to one {@link HistoryRequest}, which say what changes each
 * server's copies of a region's buckets have. The servers are asked at about the same time.
 */
public record RegionHistory(Map<Server, HistoryRequest.Report> reports) {
  /**
   * How long to wait for a version to reach another copy, before the copies' values are compared.
   * Some versions never do, such as that of a delete that a CacheWriter refused, or those of {@code
   * invalidateRegion}, which each copy carries out by itself.
   */
  private static final long REPLICATION_NANOS = TimeUnit.SECONDS.toNanos(1);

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
   * Waits until the changes that originated on each awaited copy have reached another copy. Geode
   * applies some changes locally before it replicates them. A crash can undo such a change, and no
   * later change would tell a reader that it was undone. Throws a Fault if a server stops
   * answering, or if some change is still on its way after a while.
   *
   * @param awaited the copies whose changes to wait for, by bucket
   * @param settled gives, for a bucket, the changes that need not be waited for
   * @return by bucket, an awaited copy with versions that no other copy has, and that made no
   *     difference between their values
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
        for (Map.Entry<Integer, CopyHistory> copy : ahead.entrySet()) {
          latest.checkValuesAreReplicated(
              region, copy.getKey(), copy.getValue().ownWriter(), settled.apply(copy.getKey()));
        }
        return ahead;
      }
      Uninterruptibles.sleepUninterruptibly(pause, TimeUnit.MILLISECONDS);
      latest = ask(region, reports.keySet(), List.copyOf(ahead.keySet()));
    }
  }

  /**
   * Throws a Fault unless another copy has the value or the version of each entry that a writer has
   * changed.
   */
  private void checkValuesAreReplicated(
      RegionClient region, int bucket, long writer, VersionSet settled) {
    Map<Server, CopyHistory> others = new HashMap<>();
    reports.forEach(
        (server, report) -> others.computeIfAbsent(server, unused -> report.copies().get(bucket)));
    Server source =
        Iterables.getFirst(
            Maps.filterValues(others, copy -> copy.ownWriter() == writer).keySet(), null);
    others.remove(source);
    if (source != null) {
      VersionSet known =
          others.values().stream().map(CopyHistory::versions).reduce(settled, VersionSet::plus);
      List<Fingerprint> own = region.call(source, new FingerprintRequest(bucket, known, List.of()));
      FingerprintRequest sameKeys =
          new FingerprintRequest(bucket, null, own.stream().map(Fingerprint::key).toList());
      for (Server other : others.keySet()) {
        List<Fingerprint> theirs = region.call(other, sameKeys);
        CopyHistory now =
            region.call(other, new HistoryRequest(List.of(bucket))).copies().get(bucket);
        if (now != null
            && IntStream.range(0, own.size())
                .allMatch(
                    i ->
                        own.get(i).checksum() == theirs.get(i).checksum()
                            || now.versions().contains(writer, own.get(i).version()))) {
          return;
        }
      }
    }
    throw new Fault(
        Fault.Kind.TRANSIENT,
        "Some changes of bucket "
            + bucket
            + " have not reached a second copy, so a crash could undo them. Look for a slow"
            + " listener or server.");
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
