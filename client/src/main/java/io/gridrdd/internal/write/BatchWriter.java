package io.gridrdd.internal.write;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.KeyCodec;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RemoteTypeRegistry;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.mapping.ObjectWriter;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.WritePrecondition;
import io.gridrdd.internal.wire.WriteRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Encodes one task's entries for one region into batches, and sends them. One batch is sent in the
 * background while the next is filled. Batches are applied in order, so the last value for a key
 * wins. Not thread-safe.
 */
public final class BatchWriter implements AutoCloseable {
  private final RegionClient region;
  private final WriteRequest.Kind kind;
  private final TypeTable types = new TypeTable();
  private final KeyCodec keys;
  private final ObjectWriter values;
  private final @Nullable TimeToLiveWriter expiringValues;
  private final BatchSender sender;
  private final int maxRows;
  private final int maxBytes;
  private final List<Object> unmetPreconditions = new CopyOnWriteArrayList<>();

  private ByteSink batch = new ByteSink(4096);

  /** For each entry of the current batch, the offsets at which its key and the whole entry end. */
  private IntStream.Builder ends = IntStream.builder();

  private IntStream.Builder buckets = IntStream.builder();

  /** For each conditional entry of the current batch, what to report if its precondition fails. */
  private List<Object> labels = new ArrayList<>();

  private int batchRows;
  private @Nullable CompletableFuture<ByteSink> sending;
  private @Nullable Consumer<byte[]> heldBackConsumer;
  private long rows;
  private long bytes;

  public BatchWriter(PlannedRegion planned, WriteRequest.Kind kind, TaskHooks task) {
    this.kind = kind;
    region = new RegionClient(planned, task);
    keys = new KeyCodec(region, types);
    values = new ObjectWriter(new RemoteTypeRegistry(region, types));
    expiringValues =
        planned.setting(Setting.TIME_TO_LIVE) == 0
            ? null
            : new TimeToLiveWriter(planned, values, types);
    sender = new BatchSender(region, kind);
    maxRows = Math.min(planned.setting(Setting.BATCH_SIZE), region.throttle().maxPerCall());
    maxBytes = planned.setting(Setting.BATCH_BYTES);
  }

  /** Adds an unconditional put, or a delete, for which the value is ignored. */
  public void add(@Nullable Object key, @Nullable Object value) {
    append(checked(key, value), null, kind == WriteRequest.Kind.PUT ? value : null);
  }

  /**
   * Adds a put that is applied only if the key is certain to have been absent. Otherwise {@code
   * label} is reported by {@link #unmetPreconditions}.
   */
  public void addIfAbsent(Object key, @Nullable Object value, Object label) {
    labels.add(label);
    append(checked(key, value), WritePrecondition.IF_SURELY_ABSENT, value);
  }

  private Object checked(@Nullable Object key, @Nullable Object value) {
    if (key == null || (value == null && kind != WriteRequest.Kind.REMOVE)) {
      throw new GridDataException(
          "A "
              + (key == null ? "key" : "value")
              + " is null"
              + (key == null ? "" : ", for key " + key)
              + ", which "
              + region.planned()
              + " cannot hold. Filter such rows out first.");
    }
    return key;
  }

  /**
   * Adds a put, or a delete if the value is null, that is applied only if the entry meets the
   * precondition. Otherwise the key is reported by {@link #unmetPreconditions}.
   */
  public void addConditional(Object key, WritePrecondition expected, @Nullable Object value) {
    labels.add(key);
    append(key, expected, value);
  }

  private void append(Object key, @Nullable WritePrecondition expected, @Nullable Object value) {
    keys.checkClass(key);
    keys.write(key, batch);
    int valueStart = batch.size();
    if (expected != null) {
      expected.write(batch);
    }
    if (value != null) {
      int start = batch.size();
      if (expiringValues == null) {
        values.write(value, batch);
      } else {
        expiringValues.write(key, value, batch);
      }
      if (batch.size() - start > Limits.VALUE_BYTES) {
        Limits.check(
            "The size in bytes of the value for key " + key,
            batch.size() - start,
            Limits.VALUE_BYTES,
            "Split it over several entries.");
      }
    }
    ends.add(valueStart).add(batch.size());
    buckets.add(keys.localBucketOf(key));
    if (++batchRows >= maxRows || batch.size() >= maxBytes) {
      flush();
    }
  }

  /**
   * Makes this writer pass each finished batch to the consumer instead of sending it. Another
   * writer for the same region can {@linkplain #sendHeldBack send} it later. This does not work for
   * conditional entries.
   */
  public void holdBack(Consumer<byte[]> consumer) {
    heldBackConsumer = consumer;
  }

  /** Sends a batch that an earlier writer {@linkplain #holdBack held back}. */
  public void sendHeldBack(byte[] heldBack) {
    awaitSent();
    send(EncodedBatch.of(heldBack), List.of());
  }

  private void flush() {
    EncodedBatch full =
        new EncodedBatch(batch, ends.build().toArray(), buckets.build().toArray(), types.copy());
    List<Object> batchLabels = labels;
    batch = awaitSent();
    ends = IntStream.builder();
    buckets = IntStream.builder();
    labels = new ArrayList<>();
    batchRows = 0;
    if (heldBackConsumer == null) {
      send(full, batchLabels);
    } else {
      heldBackConsumer.accept(full.toBytes());
    }
  }

  private void send(EncodedBatch full, List<Object> batchLabels) {
    region.throttle().acquire(full.rows());
    region.task().sent(full.bytes().size(), full.rows());
    rows += full.rows();
    bytes += full.bytes().size();
    sending =
        BackgroundThreads.start(
            () -> {
              unmetPreconditions.addAll(
                  sender.send(full.entries(), full.buckets(), full.types()).stream()
                      .sorted()
                      .map(batchLabels::get)
                      .toList());
              return full.bytes();
            });
  }

  /** Waits for the batch that is being sent, if any, and returns an empty buffer to reuse. */
  private ByteSink awaitSent() {
    Future<ByteSink> sent = sending;
    sending = null;
    ByteSink spare = sent == null ? new ByteSink(4096) : BackgroundThreads.await(sent);
    spare.truncate(0);
    return spare;
  }

  /**
   * Returns the label or key of each conditional entry whose precondition was not met. The list is
   * complete only after {@link #finish}.
   */
  public List<Object> unmetPreconditions() {
    return unmetPreconditions;
  }

  /** Sends the last batch, and waits until the servers have applied every batch that was sent. */
  public WriteReceipt finish() {
    if (batchRows > 0) {
      flush();
    }
    awaitSent();
    return new WriteReceipt(
        region.planned().path(), rows - unmetPreconditions.size(), bytes, sender.writtenBuckets());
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
      BackgroundThreads.await(sending.exceptionally(failure -> batch));
      sending = null;
    }
  }
}
