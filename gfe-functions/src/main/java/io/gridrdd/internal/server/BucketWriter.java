package io.gridrdd.internal.server;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.VersionSet;
import io.gridrdd.internal.wire.WriteEntry;
import io.gridrdd.internal.wire.WriteReply;
import io.gridrdd.internal.wire.WriteReply.Outcome;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.wire.WriteRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies the entries of a batch to one bucket. It decides on each key from the value that it sees,
 * has the region make the changes whose entries are still the same, and decides again on the rest.
 */
final class BucketWriter<E> {
  private static final int MAX_ROUNDS = 100;

  /** The entries of the batch that have one key, and the change that they come to. */
  private static final class KeyEdit {
    final Object key;
    final List<Integer> positions = new ArrayList<>(1);
    @Nullable EntryChange change;

    KeyEdit(Object key) {
      this.key = key;
    }
  }

  private final RegionStore region;
  private final int bucketId;
  private final Bucket<E> bucket;
  private final WriteRule rule;
  private final EntryJudge judge;
  private final TaskLedger ledger;
  private final WriteRequest.Part part;
  private final List<WriteEntry.Body> bodies;
  private final @Nullable Verdict[] verdicts;

  /** The entries that may have been applied by an earlier delivery, with an unknown outcome. */
  private final BitSet inDoubt = new BitSet();

  BucketWriter(
      RegionStore region,
      Bucket<E> bucket,
      WriteRequest request,
      WriteRequest.Part part,
      EntryJudge judge,
      TaskLedger ledger) {
    this.region = region;
    this.bucket = bucket;
    this.judge = judge;
    this.ledger = ledger;
    this.part = part;
    rule = request.rule();
    bucketId = part.bucket();
    bodies = part.entries().stream().map(WriteEntry::body).toList();
    verdicts = new Verdict[bodies.size()];
    List<Outcome> earlier = ledger.takeOutcomes(bucketId, bodies.size());
    if (earlier != null) {
      recall(earlier);
    } else if (request.delivery() == WriteRequest.Delivery.RESENT) {
      inDoubt.set(0, bodies.size());
    }
  }

  /** Keeps the outcomes that need no detail. The other entries were not applied. */
  private void recall(List<Outcome> earlier) {
    for (int i = 0; i < earlier.size(); i++) {
      switch (earlier.get(i)) {
        case IN_DOUBT -> inDoubt.set(i);
        case CHANGED, UNDECIDED, REJECTED -> {}
        default -> verdicts[i] = Verdict.leaving(earlier.get(i));
      }
    }
  }

  List<WriteEntry.Body> bodies() {
    return bodies;
  }

  /** Returns a verdict for each entry, given the entries' keys. */
  List<Verdict> apply(List<Object> keys) {
    Map<Object, KeyEdit> byKey = new LinkedHashMap<>(2 * keys.size());
    for (int i = 0; i < keys.size(); i++) {
      if (verdicts[i] == null) {
        byKey.computeIfAbsent(keys.get(i), KeyEdit::new).positions.add(i);
      }
    }
    Collection<KeyEdit> pending = byKey.values();
    for (int round = 0; !pending.isEmpty(); round++) {
      if (round == MAX_ROUNDS) {
        throw new Fault(
            Fault.Kind.TRANSIENT,
            "the entry with key "
                + pending.iterator().next().key
                + " changes too fast to be written");
      }
      pending = applyOnce(pending);
    }
    List<Verdict> all = Stream.of(verdicts).map(Objects::requireNonNull).toList();
    ledger.putOutcomes(bucketId, all.stream().map(Verdict::outcome).toList());
    return all;
  }

  /** Returns the keys whose entries changed between the decision and the write. */
  private List<KeyEdit> applyOnce(Collection<KeyEdit> edits) {
    KeyState.Baseline baseline = baseline();
    List<EntryChange> changes = new ArrayList<>(edits.size());
    for (KeyEdit edit : edits) {
      edit.change = decide(edit, baseline);
      if (edit.change != null) {
        changes.add(edit.change);
      }
    }
    try {
      region.apply(bucketId, changes, rule.isUpkeep());
    } finally {
      record(edits);
    }
    List<KeyEdit> overtaken = new ArrayList<>();
    for (KeyEdit edit : edits) {
      EntryChange change = edit.change;
      RuntimeException veto = change == null ? null : change.veto();
      if (veto != null) {
        edit.positions.forEach(i -> verdicts[i] = Verdict.rejecting(GridService.describe(veto)));
      } else if (change != null && !change.isApplied()) {
        overtaken.add(edit);
      }
    }
    return overtaken;
  }

  private KeyState.Baseline baseline() {
    VersionSet before = part.seen();
    VersionStamps<E> stamps = before == null ? null : bucket.stamps();
    if (before == null || stamps == null) {
      return new KeyState.Baseline(null, VersionSet.EMPTY, false);
    }
    // A copy may forget a member that has left, so the job cannot be expected to know of each.
    VersionSet collected =
        stamps
            .collected()
            .ofWriters(id -> id == stamps.ownWriter() || before.writers().contains(id));
    VersionSet own = ledger.versionsOfJob(bucketId);
    return new KeyState.Baseline(before, own, !before.plus(own).containsAll(collected));
  }

  @SuppressWarnings("ReferenceEquality") // The merger returns the job's array if it kept nothing.
  private @Nullable EntryChange decide(KeyEdit edit, KeyState.Baseline baseline) {
    boolean readsValue = false;
    for (int i : edit.positions) {
      readsValue |= judge.needsValue(bodies.get(i), inDoubt.get(i));
    }
    KeyState<E> state = new KeyState<>(bucket, edit.key, readsValue, baseline);
    boolean isJobsValue = rule.isUnconditional() && !rule.rejectsSingly();
    Verdict undecided = null;
    for (int i : edit.positions) {
      WriteEntry.Body body = bodies.get(i);
      // An entry that follows an undecided one must wait for it, so that the last still wins.
      Verdict verdict =
          undecided != null
              ? undecided
              : checked(edit.key, judge.judge(body, state, inDoubt.get(i)));
      verdicts[i] = verdict;
      if (verdict.changes()) {
        state.set(verdict.value());
        isJobsValue &= body.kind() != WriteEntry.Kind.SWAP && verdict.value() == body.value();
      }
      undecided = verdict.outcome() == Outcome.UNDECIDED ? verdict : null;
    }
    EntryChange.Basis basis =
        !readsValue
            ? EntryChange.Basis.PRESENCE
            : isJobsValue ? EntryChange.Basis.FORM : EntryChange.Basis.VALUE;
    return state.isChangedByBatch()
        ? new EntryChange(edit.key, basis, state.seen(), state.value())
        : null;
  }

  private Verdict checked(Object key, Verdict verdict) {
    try {
      if (verdict.changes()) {
        region.checkConstraints(key, verdict.value());
      }
      return verdict;
    } catch (GridDataException violation) {
      return Verdict.rejecting(String.valueOf(violation.getMessage()));
    }
  }

  /** Enters the applied changes in the ledger. */
  private void record(Collection<KeyEdit> edits) {
    long[] counts = new long[3];
    List<VersionStamps.Stamp> stamps = new ArrayList<>();
    for (KeyEdit edit : edits) {
      EntryChange change = edit.change;
      if (change == null || !change.isApplied()) {
        continue;
      }
      for (int i : edit.positions) {
        Verdict verdict = requireNonNull(verdicts[i]);
        counts[0] += verdict.changes() && verdict.outcome() == Outcome.INSERTED ? 1 : 0;
        counts[1] += verdict.changes() && verdict.outcome() == Outcome.UPDATED ? 1 : 0;
        counts[2] += verdict.changes() && verdict.outcome() == Outcome.DELETED ? 1 : 0;
      }
      if (rule.hasRead()) {
        addStampOf(change, stamps);
      }
    }
    ledger.count(new WriteReply.Changes(counts[0], counts[1], counts[2]));
    if (!stamps.isEmpty()) {
      ledger.addVersionsOfJob(bucketId, VersionStamps.Stamp.setOf(stamps));
    }
  }

  /** The stamp is read before the value, so it is the job's if the value is still the job's. */
  private void addStampOf(EntryChange change, List<VersionStamps.Stamp> own) {
    VersionStamps<E> stamps = bucket.stamps();
    E entry = bucket.entry(change.key());
    VersionStamps.Stamp stamp = stamps == null || entry == null ? null : stamps.stampOf(entry);
    if (stamp != null
        && entry != null
        && Arrays.equals(bucket.storedValue(entry), change.value())) {
      own.add(stamp);
    }
  }
}
