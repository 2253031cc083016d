package io.gridrdd.internal.write;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.KeyCodec;
import io.gridrdd.internal.mapping.ObjectWriter;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.BuildKeysRequest;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Encodes keys and values into the next {@link EncodedBatch}. Not thread-safe. */
final class BatchBuilder {
  private final KeyCodec keys;
  private final ObjectWriter values;
  private final @Nullable TimeToLiveWriter expiringValues;
  private final TypeTable types;
  private final boolean followsRegion;
  private ByteSink bytes = new ByteSink(4096);

  /** For each entry, the offsets at which its key and the whole entry end. */
  private IntStream.Builder ends = IntStream.builder();

  private IntStream.Builder buckets = IntStream.builder();
  private int rows;

  BatchBuilder(WritePlan plan, KeyCodec keys, ObjectWriter values, TypeTable types) {
    this.keys = keys;
    this.values = values;
    this.types = types;
    followsRegion = plan.followsRegion();
    expiringValues =
        plan.region().setting(Setting.TIME_TO_LIVE) == 0
            ? null
            : new TimeToLiveWriter(plan.region(), values, types);
  }

  int rows() {
    return rows;
  }

  int size() {
    return bytes.size();
  }

  /**
   * Adds an entry. If that fails, the batch stays as it was.
   *
   * @param body writes the part of the entry between its key and its value
   */
  void add(Object key, Consumer<ByteSink> body, @Nullable Object value) {
    int start = bytes.size();
    try {
      if (key instanceof KeyParts parts) {
        bytes.write(BuildKeysRequest.partsOf(parts.fields()));
      } else if (key instanceof StoredKey stored) {
        bytes.write(stored.bytes());
      } else {
        keys.checkClass(key, followsRegion);
        keys.write(key, bytes);
      }
      int bodyStart = bytes.size();
      body.accept(bytes);
      if (value != null) {
        writeValue(value);
      }
      ends.add(bodyStart).add(bytes.size());
    } catch (RuntimeException failure) {
      bytes.truncate(start);
      throw failure;
    }
    buckets.add(keys.localBucketOf(key instanceof StoredKey stored ? stored.scalarOrSelf() : key));
    rows++;
  }

  private void writeValue(Object value) {
    int start = bytes.size();
    if (expiringValues == null) {
      values.write(value, bytes);
    } else {
      expiringValues.write(value, bytes);
    }
    if (bytes.size() - start > Limits.VALUE_BYTES) {
      throw new GridDataException(
          String.format(
              "The size in bytes of the value is %s, above the limit of %s. Split it over several"
                  + " entries.",
              bytes.size() - start, Limits.VALUE_BYTES));
    }
  }

  /** Returns the entries so far, and starts the next batch in the given empty buffer. */
  EncodedBatch take(ByteSink next) {
    EncodedBatch full =
        new EncodedBatch(bytes, ends.build().toArray(), buckets.build().toArray(), types.copy());
    bytes = next;
    ends = IntStream.builder();
    buckets = IntStream.builder();
    rows = 0;
    return full;
  }
}
