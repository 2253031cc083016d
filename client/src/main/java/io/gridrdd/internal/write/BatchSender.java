package io.gridrdd.internal.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.KeyCodec;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.RetryBackoff;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.CreateBucketsRequest;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Slice;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.wire.WriteSequence;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Delivers a batch to the servers that have the primary copies of its buckets. After a failure it
 * refreshes the layout, and sends again only the buckets that were not acknowledged.
 */
final class BatchSender {
  private static final AtomicLong CALLS = new AtomicLong();

  private final RegionClient region;
  private final long writerId;
  private final WriteRequest.Kind kind;
  private final Map<Integer, BucketVersions> versionsAfterFirstWrite = new ConcurrentHashMap<>();

  /** The servers that did not answer a write, and that may therefore still apply it. */
  private final Set<Server> inDoubt = ConcurrentHashMap.newKeySet();

  private volatile boolean isStopped;

  /**
   * The state of one batch that is being delivered. Entries are identified by their position in it.
   *
   * @param triedBuckets buckets that were sent without an answer, and so may have been written
   * @param unmet the positions of the entries whose precondition was not met
   */
  private record Delivery(
      List<WriteRequest.Entry> entries,
      TypeTable types,
      Map<Integer, List<Integer>> unsentByBucket,
      Set<Integer> triedBuckets,
      Queue<Integer> unmet) {}

  BatchSender(RegionClient region, WriteRequest.Kind kind) {
    this.region = region;
    this.kind = kind;
    writerId = region.task().writerId();
  }

  /**
   * Delivers a batch, and returns the positions of the entries whose precondition was not met.
   *
   * @param buckets the bucket of each entry, or -1 where a server must compute it
   */
  Collection<Integer> send(List<WriteRequest.Entry> entries, int[] buckets, TypeTable types) {
    KeyCodec.resolveBuckets(region, buckets, i -> entries.get(i).key());
    Map<Integer, List<Integer>> unsent =
        new ConcurrentHashMap<>(
            IntStream.range(0, buckets.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> buckets[i])));
    Delivery delivery =
        new Delivery(
            entries, types, unsent, ConcurrentHashMap.newKeySet(), new ConcurrentLinkedQueue<>());
    RetryBackoff retry = region.newRetry();
    while (!(unsent.isEmpty() && inDoubt.isEmpty()) && !isStopped) {
      try {
        sendOnce(delivery);
        fenceLateCalls();
      } catch (Fault fault) {
        RegionLayout seen = region.layout();
        retry.pauseAfter(
            fault,
            () ->
                "write to "
                    + (unsent.isEmpty() ? "" : "buckets " + new TreeSet<>(unsent.keySet()) + " of ")
                    + region.planned());
        region.refresh(seen);
        region.checkNotLost(writtenBuckets());
      }
    }
    return delivery.unmet();
  }

  private void sendOnce(Delivery delivery) {
    Set<Integer> unsent = delivery.unsentByBucket().keySet();
    RegionLayout layout = createMissingBuckets(unsent);
    Map<Server, List<Integer>> byPrimary = new HashMap<>();
    for (int bucket : unsent) {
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
    BackgroundThreads.forEach(
        byPrimary.entrySet(), ofServer -> sendTo(ofServer.getKey(), ofServer.getValue(), delivery));
    if (!unsent.isEmpty()) {
      throw RegionClient.unreachableBuckets(new TreeSet<>(unsent));
    }
  }

  private void sendTo(Server server, List<Integer> buckets, Delivery delivery) {
    List<Integer> positions =
        buckets.stream()
            .flatMap(bucket -> requireNonNull(delivery.unsentByBucket().get(bucket)).stream())
            .toList();
    boolean isResent = !Collections.disjoint(delivery.triedBuckets(), buckets);
    WriteRequest.Done done;
    try {
      done =
          region.call(
              server,
              new WriteRequest(
                  kind,
                  nextSequence(),
                  delivery.types(),
                  buckets,
                  positions.stream().map(delivery.entries()::get).toList(),
                  isResent));
    } catch (Fault fault) {
      if (fault.kind() != Fault.Kind.MISPLACED) {
        delivery.triedBuckets().addAll(buckets);
        inDoubt.add(server);
      }
      throw fault;
    }
    inDoubt.remove(server);
    done.unmet().forEach(i -> delivery.unmet().add(positions.get(i)));
    for (int i = 0; i < buckets.size(); i++) {
      versionsAfterFirstWrite.putIfAbsent(buckets.get(i), done.versions().get(i));
      delivery.unsentByBucket().remove(buckets.get(i));
    }
  }

  /**
   * Makes sure that no unanswered write is applied later. If such a write was sent again to another
   * server, the first server could still apply it and overwrite newer batches. So that server is
   * sent an empty batch with a higher sequence number, which either waits for the write or makes
   * the server refuse it.
   */
  private void fenceLateCalls() {
    if (!inDoubt.isEmpty()) {
      // A member's address may have changed, and a member that has left can apply nothing more.
      Set<String> members = inDoubt.stream().map(Server::member).collect(Collectors.toSet());
      List<Server> current = region.refresh(region.layout()).servers();
      inDoubt.clear();
      current.stream().filter(server -> members.contains(server.member())).forEach(inDoubt::add);
    }
    for (Server server : List.copyOf(inDoubt)) {
      region.call(
          server,
          new WriteRequest(kind, nextSequence(), new TypeTable(), List.of(), List.of(), false));
      inDoubt.remove(server);
    }
  }

  private WriteSequence nextSequence() {
    return new WriteSequence(writerId, region.task().attempt(), CALLS.incrementAndGet());
  }

  private RegionLayout createMissingBuckets(Set<Integer> needed) {
    RegionLayout layout = region.layout();
    List<Integer> missing =
        needed.stream().filter(bucket -> !layout.createdBuckets().get(bucket)).sorted().toList();
    if (missing.isEmpty()) {
      return layout;
    }
    region.call(region.choose(layout.servers()), new CreateBucketsRequest(missing));
    return region.refresh(layout);
  }

  void stopRetrying() {
    isStopped = true;
  }

  /**
   * Returns each written bucket with its versions after the first write, to detect a later loss.
   */
  List<Slice> writtenBuckets() {
    return versionsAfterFirstWrite.entrySet().stream()
        .map(written -> new Slice(written.getKey(), 0, Slice.HASH_END, written.getValue()))
        .toList();
  }
}
