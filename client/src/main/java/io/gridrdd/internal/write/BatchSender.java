package io.gridrdd.internal.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.KeyCodec;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.RetryBackoff;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.ClassPair;
import io.gridrdd.internal.wire.CreateBucketsRequest;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Kinship;
import io.gridrdd.internal.wire.Slice;
import io.gridrdd.internal.wire.WriteReply;
import io.gridrdd.internal.wire.WriteReply.Outcome;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.wire.WriteSequence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Delivers a batch to the servers that have the primary copies of its buckets. After a failure it
 * refreshes the layout, and sends again only the buckets that were not acknowledged.
 */
final class BatchSender {
  private static final AtomicLong CALLS = new AtomicLong();

  private final WritePlan plan;
  private final RegionClient region;
  private final long writerId;
  private final Map<ClassPair, Kinship> kinships = new ConcurrentHashMap<>();
  private final Map<Integer, BucketVersions> versionsAfterFirstWrite = new ConcurrentHashMap<>();

  /** The servers that did not answer a write, and that may therefore still apply it. */
  private final Set<Server> inDoubt = ConcurrentHashMap.newKeySet();

  private final Map<String, WriteReply.Changes> changesByMember = new ConcurrentHashMap<>();
  private volatile boolean isStopped;

  /**
   * What became of a batch's entries, by their positions.
   *
   * @param types the PDX types of the values in the details
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Results(
      EncodedBatch batch,
      Outcome[] outcomes,
      Map<Integer, WriteReply.Detail> details,
      TypeTable types) {}

  /**
   * The state of one batch that is being delivered.
   *
   * @param triedBuckets buckets that were sent without an answer, and so may have been written
   */
  private record Delivery(
      long id,
      WriteRequest.Delivery first,
      Map<Integer, List<Integer>> unsentByBucket,
      Set<Integer> triedBuckets,
      Results results) {}

  BatchSender(WritePlan plan, RegionClient region) {
    this.plan = plan;
    this.region = region;
    writerId = region.task().writerId();
  }

  /** Delivers a batch, and answers whatever the servers ask about the job's classes. */
  Results send(EncodedBatch batch, WriteRequest.Delivery first) {
    int[] buckets = batch.buckets();
    KeyCodec.resolveBuckets(region, buckets, i -> batch.entry(i).key());
    Results results =
        new Results(batch, new Outcome[buckets.length], new ConcurrentHashMap<>(), new TypeTable());
    List<Integer> pending = IntStream.range(0, buckets.length).boxed().toList();
    while (!pending.isEmpty() && !isStopped) {
      deliver(
          new Delivery(
              CALLS.incrementAndGet(),
              first,
              new ConcurrentHashMap<>(
                  pending.stream().collect(Collectors.groupingBy(i -> buckets[i]))),
              ConcurrentHashMap.newKeySet(),
              results));
      pending =
          results.details().keySet().stream()
              .filter(i -> results.outcomes()[i] == Outcome.UNDECIDED)
              .sorted()
              .toList();
      for (int i : pending) {
        ClassPair asked = ((WriteReply.Classes) requireNonNull(results.details().remove(i))).pair();
        kinships.computeIfAbsent(asked, JobClasses::kinship);
      }
    }
    return results;
  }

  private void deliver(Delivery delivery) {
    Set<Integer> unsent = delivery.unsentByBucket().keySet();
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
                    + (unsent.isEmpty() ? "" : "buckets " + new TreeSet<>(unsent) + " of ")
                    + region.planned());
        region.refresh(seen);
        region.checkNotLost(writtenBuckets());
      }
    }
  }

  private void sendOnce(Delivery delivery) {
    Set<Integer> unsent = delivery.unsentByBucket().keySet();
    RegionLayout layout = createMissingBuckets(unsent);
    if (!plan.rule().isUpkeep()) {
      MemoryReservations.reserve(
          region, layout, delivery.results().batch(), delivery.unsentByBucket());
    }
    Map<Server, List<Integer>> byPrimary = new HashMap<>();
    for (int bucket : unsent) {
      List<Server> primaries =
          layout.copies(bucket).stream()
              .filter(RegionLayout.Copy::primary)
              .map(RegionLayout.Copy::server)
              .toList();

      if (!primaries.isEmpty()) {
        byPrimary.computeIfAbsent(chooseAmong(primaries), unused -> new ArrayList<>()).add(bucket);
      }
    }
    BackgroundThreads.forEach(
        byPrimary.entrySet(), ofServer -> sendTo(ofServer.getKey(), ofServer.getValue(), delivery));
    if (!unsent.isEmpty()) {
      throw RegionClient.unreachableBuckets(new TreeSet<>(unsent));
    }
  }

  /**
   * Every server of a replicated region can take a write, but only the one that did not answer
   * knows what it applied. Going back to it costs no time, as it must be fenced anyway while it is
   * there.
   */
  private Server chooseAmong(List<Server> primaries) {
    return primaries.stream()
        .filter(server -> inDoubt.stream().map(Server::member).anyMatch(server.member()::equals))
        .findFirst()
        .orElseGet(() -> region.choose(primaries));
  }

  private void sendTo(Server server, List<Integer> buckets, Delivery delivery) {
    WriteRequest.Delivery kind =
        Collections.disjoint(delivery.triedBuckets(), buckets)
            ? delivery.first()
            : WriteRequest.Delivery.RESENT;
    boolean needsBaseline = plan.rule().hasRead() || kind != WriteRequest.Delivery.FIRST;
    EncodedBatch batch = delivery.results().batch();
    List<Integer> positions = new ArrayList<>();
    List<WriteRequest.Part> parts = new ArrayList<>();
    for (int bucket : buckets) {
      List<Integer> ofBucket = requireNonNull(delivery.unsentByBucket().get(bucket));
      positions.addAll(ofBucket);
      parts.add(
          new WriteRequest.Part(
              bucket,
              needsBaseline ? plan.changesBefore(bucket) : null,
              ofBucket.stream().map(batch::entry).toList()));
    }
    WriteReply reply;
    try {
      reply = call(server, delivery.id(), kind, batch.types(), parts);
    } catch (Fault fault) {
      if (fault.kind() != Fault.Kind.MISPLACED) {
        delivery.triedBuckets().addAll(buckets);
        inDoubt.add(server);
      }
      throw fault;
    }
    Results results = delivery.results();
    synchronized (results) {
      for (int i = 0; i < positions.size(); i++) {
        results.outcomes()[positions.get(i)] = reply.outcomes().get(i);
      }
      reply.details().forEach((i, detail) -> results.details().put(positions.get(i), detail));
      results.types().addAll(reply.types());
    }
    for (int i = 0; i < buckets.size(); i++) {
      versionsAfterFirstWrite.putIfAbsent(buckets.get(i), reply.versions().get(i));
      delivery.unsentByBucket().remove(buckets.get(i));
    }
  }

  private WriteReply call(
      Server server,
      long batch,
      WriteRequest.Delivery kind,
      TypeTable types,
      List<WriteRequest.Part> parts) {
    WriteSequence sequence =
        new WriteSequence(writerId, region.task().attempt(), CALLS.incrementAndGet(), batch);
    WriteReply reply =
        region.call(
            server,
            new WriteRequest(plan.rule(), sequence, kind, types, Map.copyOf(kinships), parts));
    inDoubt.remove(server);
    changesByMember.put(server.member(), reply.ofTask());
    return reply;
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
      call(
          server, CALLS.incrementAndGet(), WriteRequest.Delivery.FIRST, new TypeTable(), List.of());
    }
  }

  /**
   * Asks every server what it has changed for this task, in any of its attempts. No call that was
   * sent before is applied afterwards.
   */
  WriteReply.Changes settle() {
    inDoubt.addAll(region.layout().servers());
    EncodedBatch none = new EncodedBatch(new ByteSink(0), new int[0], new int[0], new TypeTable());
    deliver(
        new Delivery(
            0,
            WriteRequest.Delivery.FIRST,
            new HashMap<>(),
            Set.of(),
            new Results(none, new Outcome[0], Map.of(), none.types())));
    return changesByMember.values().stream()
        .reduce(WriteReply.Changes.NONE, WriteReply.Changes::plus);
  }

  private RegionLayout createMissingBuckets(Set<Integer> needed) {
    RegionLayout layout = region.layout();
    BitSet created = layout.createdBuckets();
    List<Integer> missing =
        needed.stream().filter(bucket -> !created.get(bucket)).sorted().toList();
    if (missing.isEmpty()) {
      return layout;
    }
    if (!layout.lostBuckets().isEmpty()) {
      // Creating a lost bucket would hide its loss, but an overwrite may have replaced it since.
      layout = region.refresh(layout);
      region.checkNotLost(missing.stream().map(layout::wholeBucket).toList());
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
