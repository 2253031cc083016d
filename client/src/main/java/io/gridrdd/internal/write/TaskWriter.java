package io.gridrdd.internal.write;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.KeyCodec;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RemoteTypeRegistry;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.mapping.ObjectWriter;
import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.merge.ValueMerger;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.MergeRule;
import io.gridrdd.internal.wire.WriteEntry;
import io.gridrdd.internal.wire.WriteReply;
import io.gridrdd.internal.wire.WriteReply.Outcome;
import io.gridrdd.internal.wire.WriteRequest;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one task's share of a {@link WritePlan}. It encodes the changes into batches, sends
 * one batch in the background while the next is filled, and deals with what the servers answer. The
 * changes of a key are applied in order. Not thread-safe.
 */
public final class TaskWriter implements AutoCloseable {
  /** How often a change is computed again for an entry that other writers keep changing. */
  private static final int MAX_REVISIONS = 200;

  private final WritePlan plan;
  private final RegionClient region;
  private final TypeTable types = new TypeTable();
  private final ObjectWriter values;
  private final ValueMerger merger;
  private final BatchSender sender;
  private final WriteTally tally;
  private final BatchBuilder rows;
  private final BatchBuilder revisions;
  private final BatchBuilder deferred;
  private final BatchBuilder untouched;
  private final int maxRows;
  private final int maxBytes;

  /** The builder that changes are added to: that of the revisions while a reviser runs. */
  private BatchBuilder open;

  private Reviser reviser = Reviser.NONE;
  private @Nullable Consumer<byte[]> heldBack;
  private @Nullable CompletableFuture<BatchSender.Results> sending;
  private boolean buildsKeys;
  private boolean listsKeys;
  private boolean hasStarted;

  public TaskWriter(WritePlan plan, TaskHooks task) {
    this.plan = plan;
    region = new RegionClient(plan.region(), task);
    RemoteTypeRegistry registry = new RemoteTypeRegistry(region, types);
    values =
        new ObjectWriter(
            registry, plan.followsRegion() ? plan.region().layout().serializedClasses() : Set.of());
    merger =
        new ValueMerger(
            Objects.requireNonNullElse(plan.rule().merge(), MergeRule.DEFAULT),
            new JobClasses(region, types, registry));
    sender = new BatchSender(plan, region);
    tally = new WriteTally(plan);
    KeyCodec keys = new KeyCodec(region, types);
    rows = new BatchBuilder(plan, keys, values, types);
    revisions = new BatchBuilder(plan, keys, values, types);
    deferred = new BatchBuilder(plan, keys, values, types);
    untouched = new BatchBuilder(plan, keys, values, types);
    open = rows;
    maxRows = Math.min(plan.region().setting(Setting.BATCH_SIZE), region.throttle().maxPerCall());
    maxBytes =
        Math.min(plan.region().setting(Setting.BATCH_BYTES), region.layout().transferBytes());
  }

  public TaskWriter revisedBy(Reviser given) {
    reviser = given;
    return this;
  }

  /**
   * Passes each finished batch to the consumer instead of sending it. Another writer of the same
   * plan can {@linkplain #sendHeldBack send} it later.
   */
  public TaskWriter holdingBack(Consumer<byte[]> consumer) {
    heldBack = consumer;
    return this;
  }

  /**
   * Makes the keys of held-back batches comparable with the region's own, and adds to the receipt
   * the keys that are in no such batch: those that were sent, and those of rejected rows.
   */
  public TaskWriter listingKeys() {
    listsKeys = true;
    buildsKeys = true;
    return this;
  }

  /** Writes a row, or rejects it if it is bad. */
  public <T> void write(T row, RowWriter<T> writer) {
    Object key = null;
    try {
      key = writer.keyOf(row);
      if (key == null) {
        throw WriteErrors.nullKey();
      }
      writer.write(row, key, this);
    } catch (GridDataException bad) {
      tally.reject(key == null ? null : ValueText.ofObject(key), writer.describe(row), bad);
      keepUntouched(key);
    }
    // Flushing may throw for the rows of an earlier batch, which must not be blamed on this one.
    flushIfFull();
  }

  /** Starts sending the changes so far, if they fill a batch. {@link #write} does this itself. */
  public void flushIfFull() {
    if (rows.rows() >= maxRows || rows.size() >= maxBytes) {
      flush();
    }
  }

  private void keepUntouched(@Nullable Object key) {
    try {
      if (listsKeys && key != null) {
        untouched.add(key, WriteEntry::writeRemove, null);
      }
    } catch (GridDataException matchesNoEntry) {
      // A key that cannot be written is not one of the region's.
    }
  }

  /** Saves a value as the plan says. */
  public void save(Object key, @Nullable Object value) {
    save(key, value, List.of());
  }

  /**
   * Saves a value that has nulls in primitive fields, for a plan that skips nulls.
   *
   * @param unset the dotted paths of those fields
   */
  public void save(Object key, @Nullable Object value, List<String> unset) {
    if (value == null) {
      throw WriteErrors.nullValue();
    }
    add(key, out -> WriteEntry.startSave(unset, out), value);
  }

  public void remove(Object key) {
    add(key, WriteEntry::writeRemove, null);
  }

  /**
   * Stores exactly this value if the entry is exactly as expected, and otherwise asks the reviser.
   *
   * @param expected the stored value, or null if the key must be absent
   * @param value null to remove the entry
   */
  public void swap(Object key, byte @Nullable [] expected, @Nullable Object value) {
    add(key, out -> WriteEntry.startSwap(expected, out), value);
  }

  private void add(Object key, Consumer<ByteSink> body, @Nullable Object value) {
    buildsKeys |= key instanceof KeyParts;
    open.add(key, body, value);
  }

  /** Leaves an insert for the end of the write, when all tasks have made their removals. */
  public void deferInsert(StoredKey key, byte[] value) {
    Limits.check(
        "The number of rows that a task of this MERGE inserts under keys that are taken",
        deferred.rows() + 1L,
        Limits.DEFERRED_ROWS,
        "Match on the key and update such rows. Some rows may have been changed, each once.");
    deferred.add(key, out -> WriteEntry.startSwap(null, out), new RawValue(value));
  }

  /** Counts a row for which nothing has to be written, with the outcome that it stands for. */
  public void count(Outcome outcome) {
    tally.count(outcome, 1);
  }

  /** Counts entries that a scan has removed on the servers. */
  public void countRemovedByScan(long entries) {
    tally.count(Outcome.DELETED, entries);
  }

  /** Leaves an entry as another writer has made it. The write then fails at its end. */
  public void conflict(Object key) {
    tally.conflict(key);
  }

  /**
   * Returns the PDX types that this writer knows. Add those of any stored bytes that it is given.
   */
  public TypeTable types() {
    return types;
  }

  /** Returns a merger for stored values of the known {@link #types}. */
  public ValueMerger merger() {
    return merger;
  }

  /** Returns a value in its stored form. */
  public byte[] encode(Object value) {
    ByteSink out = new ByteSink();
    values.write(value, out);
    return out.toBytes();
  }

  /** Sends a batch that an earlier writer {@linkplain #holdingBack held back}. */
  public void sendHeldBack(byte[] batch) {
    awaitSent();
    send(EncodedBatch.of(batch));
  }

  private void flush() {
    EncodedBatch full = built(rows.take(awaitSent()));
    if (heldBack == null) {
      send(full);
    } else {
      heldBack.accept(full.toBytes());
    }
  }

  private EncodedBatch built(EncodedBatch batch) {
    return buildsKeys
        ? KeyBuilding.of(region, batch, (i, reason) -> reject(batch, i, reason))
        : batch;
  }

  private void send(EncodedBatch full) {
    start();
    types.addAll(full.types());
    region.throttle().acquire(full.rows());
    region.task().sent(full.bytes().size(), full.rows());
    tally.sent(full.bytes().size());
    if (listsKeys) {
      tally.list(full.keys());
    }
    WriteRequest.Delivery delivery =
        region.task().isRetry() ? WriteRequest.Delivery.RETRIED_TASK : WriteRequest.Delivery.FIRST;
    sending = BackgroundThreads.start(() -> sender.send(full, delivery));
  }

  /** A new attempt at a task first shuts out the earlier ones, and learns what they changed. */
  public void start() {
    if (!hasStarted && heldBack == null && region.task().isRetry()) {
      tally.carry(sender.settle());
    }
    hasStarted = true;
  }

  /**
   * Deals with the outcomes of the batch that is being sent, and returns an empty buffer to reuse.
   */
  private ByteSink awaitSent() {
    Future<BatchSender.Results> sent = sending;
    sending = null;
    if (sent == null) {
      return new ByteSink(4096);
    }
    BatchSender.Results first = BackgroundThreads.await(sent);
    open = revisions;
    try {
      settle(first, true);
      for (int round = 1; revisions.rows() > 0; round++) {
        EncodedBatch again = revisions.take(new ByteSink());
        settle(sender.send(again, WriteRequest.Delivery.FIRST), round < MAX_REVISIONS);
      }
    } finally {
      open = rows;
    }
    first.batch().bytes().truncate(0);
    return first.batch().bytes();
  }

  private void settle(BatchSender.Results results, boolean mayRevise) {
    types.addAll(results.types());
    EncodedBatch batch = results.batch();
    for (int i = 0; i < batch.rows(); i++) {
      Outcome outcome = results.outcomes()[i];
      WriteReply.Detail detail = results.details().isEmpty() ? null : results.details().get(i);
      if (detail instanceof WriteReply.Reason reason) {
        reject(batch, i, reason.text());
      } else if (detail instanceof WriteReply.Current current && mayRevise) {
        revise(batch, i, current.value(), outcome == Outcome.IN_DOUBT);
      } else if (outcome == Outcome.MISSING
          && plan.insertRefusal() != null
          && batch.entry(i).kind() == WriteEntry.Kind.SAVE) {
        reject(batch, i, plan.insertRefusal());
      } else if (outcome == Outcome.CHANGED
          || outcome == Outcome.IN_DOUBT
          || (outcome == Outcome.DELETED_SINCE && plan.since() == WritePlan.Since.POSSIBLE_READ)) {
        if (plan.since() != WritePlan.Since.START) {
          conflict(keyAt(batch, i));
        }
      } else {
        tally.count(outcome, 1);
        if (outcome == Outcome.SKIPPED) {
          tally.skip(keyAt(batch, i));
        } else if (outcome == Outcome.MISSING && batch.entry(i).kind() == WriteEntry.Kind.SWAP) {
          reviser.missed(swapAt(batch, i));
        }
      }
    }
  }

  private void revise(EncodedBatch batch, int i, byte[] current, boolean isInDoubt) {
    Reviser.Swap swap = swapAt(batch, i);
    try {
      switch (isInDoubt ? SwapTrace.of(swap, current, merger) : SwapTrace.ABSENT) {
        case ABSENT -> reviser.revise(swap, current, this);
        case FOUND -> tally.count(Outcome.UPDATED, 1);
        case UNCLEAR -> conflict(swap.key());
      }
    } catch (GridDataException bad) {
      reject(batch, i, String.valueOf(bad.getMessage()));
    }
  }

  private Reviser.Swap swapAt(EncodedBatch batch, int i) {
    WriteEntry.Body body = batch.entry(i).body();
    return new Reviser.Swap(keyAt(batch, i), batch.buckets()[i], body.expected(), body.value());
  }

  private StoredKey keyAt(EncodedBatch batch, int i) {
    return new StoredKey(batch.entry(i).key(), types);
  }

  private void reject(EncodedBatch batch, int i, String reason) {
    byte[] value = batch.entry(i).body().value();
    tally.reject(
        keyAt(batch, i).toString(),
        value == null ? "" : ValueText.ofStored(value, types),
        new GridDataException(reason));
  }

  /** Sends the rows so far, and waits until the servers have dealt with them all. */
  public void drain() {
    if (rows.rows() > 0) {
      flush();
    }
    awaitSent();
  }

  /** Drains the writer, and returns what it has done in all. */
  public WriteReceipt finish() {
    drain();
    start();
    if (untouched.rows() > 0) {
      tally.list(KeyBuilding.of(region, untouched.take(new ByteSink(0)), (i, reason) -> {}).keys());
    }
    return tally.toReceipt(
        sender.writtenBuckets(),
        deferred.rows() == 0 ? List.of() : List.of(deferred.take(new ByteSink(0)).toBytes()));
  }

  /** Makes the count of removals true after a scan that removes, whose replies can get lost. */
  public void recountRemovals() {
    drain();
    tally.raiseRemovalsTo(sender.settle().deleted());
  }

  /**
   * Stops retrying, and waits for the batch that is being sent. Otherwise that batch could arrive
   * after the writes of the task's next attempt.
   */
  @Override
  public void close() {
    sender.stopRetrying();
    if (sending != null) {
      // A failure of this batch is ignored, as it would hide the one that ended the task.
      BackgroundThreads.await(sending.handle((results, failure) -> true));
      sending = null;
    }
  }
}
