package io.gridrdd.internal.server;

import io.gridrdd.GridException;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Code;
import io.gridrdd.internal.stored.ForeignReader;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Lineage;
import io.gridrdd.internal.wire.Write;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Applies a {@link Write}. */
final class RegionWriter {
  private final Store store;
  private final RegionStore region;

  RegionWriter(Store store, RegionStore region) {
    this.store = store;
    this.region = region;
  }

  List<Lineage> apply(Write write) {
    if (!write.types().agreesWith(store)) {
      throw new GridException(
          "The grid no longer knows the PDX types of this save, so it was restarted during the job."
              + " Run the job again.");
    }
    write.buckets().forEach(this::primary);
    StoredKeys keys = new StoredKeys(store, region);
    if (write.kind() == Write.Kind.REMOVE) {
      region.removeAll(write.entries().stream().map(entry -> keys.read(entry.key())).toList());
    } else {
      ValueReader reader = new ValueReader(write.types(), ForeignReader.NONE);
      Map<Object, byte[]> values = new LinkedHashMap<>(2 * write.entries().size());
      for (Write.Entry entry : write.entries()) {
        values.put(keys.read(entry.key()), checked(entry.value(), reader));
      }
      region.putAll(values);
    }
    return write.buckets().stream().map(id -> hosted(id).lineage()).toList();
  }

  private static byte[] checked(byte[] value, ValueReader reader) {
    Limits.check(
        "The size in bytes of a value",
        value.length,
        Limits.VALUE_BYTES,
        "Split it over several entries.");
    ByteSource in = new ByteSource(value);
    if (in.peek() == Code.NULL || in.peek() == Code.NULL_STRING) {
      throw new GridException("A value must not be null.");
    }
    if (in.peek() == Code.PDX) {
      reader.readPdx(in);
    }
    return value;
  }

  private void primary(int id) {
    if (!hosted(id).isPrimary()) {
      throw new Fault(Fault.Kind.TRANSIENT, "it is not the primary of bucket " + id);
    }
  }

  private Bucket<?> hosted(int id) {
    Bucket<?> bucket = region.bucket(id);
    if (bucket == null) {
      throw new Fault(Fault.Kind.TRANSIENT, "it does not hold bucket " + id);
    }
    return bucket;
  }
}
