package io.gridrdd.internal.server;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridDataException;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.WritePrecondition;
import io.gridrdd.internal.wire.WriteRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Applies one {@link WriteRequest}, after checking that its PDX types are the grid's and that this
 * server is the primary of its buckets.
 */
final class RegionWriter {
  private final ServerStore store;
  private final RegionStore region;
  private final WriteRequest write;
  private final KeyDecoder keys;
  private final ValueReader reader;

  RegionWriter(ServerStore store, RegionStore region, WriteRequest write) {
    this.store = store;
    this.region = region;
    this.write = write;
    keys = new KeyDecoder(store, region);
    reader = new ValueReader(write.types(), OpaqueValueReader.NONE);
  }

  WriteRequest.Done apply(String path) {
    if (!write.types().agreesWith(store)) {
      throw new ConcurrentChangeException(
          "The grid no longer knows the PDX types of this save, so it was restarted during the job."
              + " Run the job again.");
    }
    write.buckets().forEach(this::checkPrimary);
    List<Integer> unmet = new ArrayList<>();
    switch (write.kind()) {
      case REMOVE ->
          region.removeAll(write.entries().stream().map(entry -> keys.read(entry.key())).toList());
      case PUT -> {
        Map<Object, byte[]> values = new LinkedHashMap<>(2 * write.entries().size());
        write
            .entries()
            .forEach(entry -> values.put(keys.read(entry.key()), checked(entry.value())));
        region.putAll(values);
      }
      case SWAP ->
          IntStream.range(0, write.entries().size())
              .filter(i -> !compareAndSet(write.entries().get(i), path))
              .forEach(unmet::add);
    }
    return new WriteRequest.Done(
        write.buckets().stream().map(id -> hostedBucket(id).versions()).toList(), unmet);
  }

  private boolean compareAndSet(WriteRequest.Entry entry, String path) {
    ByteSource in = new ByteSource(entry.bytes(), entry.valueStart(), entry.end());
    WritePrecondition precondition = WritePrecondition.read(in);
    if (precondition.expect() == WritePrecondition.Expect.SURELY_ABSENT && write.isResent()) {
      return false;
    }
    if (precondition.expect() == WritePrecondition.Expect.VALUE || write.isResent()) {
      // The outcome reveals whether the entry has a given value, so it needs permission to read.
      store.authorize(path, Access.READ);
    }
    byte[] value = in.remaining() == 0 ? null : checked(in.readRest());
    Object key = keys.read(entry.key());
    boolean mayBeAlreadyApplied =
        write.isResent()
            || (value == null && precondition.expect() == WritePrecondition.Expect.VALUE);
    return region.compareAndSet(key, precondition, value)
        || (mayBeAlreadyApplied
            && Arrays.equals(currentValue(hostedBucket(region.bucketOf(key)), key), value));
  }

  private static <E> byte @Nullable [] currentValue(Bucket<E> bucket, Object key) {
    E entry = bucket.entry(key);
    return entry == null ? null : bucket.value(entry);
  }

  private byte[] checked(byte[] value) {
    Limits.check(
        "The size in bytes of a value",
        value.length,
        Limits.VALUE_BYTES,
        "Split it over several entries.");
    ByteSource in = new ByteSource(value);
    if (in.peek() == DsCode.NULL || in.peek() == DsCode.NULL_STRING) {
      throw new GridDataException("A value must not be null.");
    }
    if (in.peek() == DsCode.PDX) {
      reader.readPdx(in);
    }
    return value;
  }

  private void checkPrimary(int id) {
    Bucket<?> bucket = region.bucket(id);
    if (bucket == null || !bucket.isPrimary()) {
      throw new Fault(Fault.Kind.MISPLACED, "it is not the primary of bucket " + id);
    }
  }

  private Bucket<?> hostedBucket(int id) {
    Bucket<?> bucket = region.bucket(id);
    if (bucket == null) {
      throw new Fault(Fault.Kind.TRANSIENT, "it does not hold bucket " + id);
    }
    return bucket;
  }
}
