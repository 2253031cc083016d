package io.gridrdd.internal.server;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.condition.EntryFields;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.StoredPaths;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Code;
import io.gridrdd.internal.stored.ForeignReader;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.ValueReader;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The entry that a scan is at. It is reused, and reads no more of the bytes than it is asked for.
 */
final class StoredEntry implements EntryFields {
  private final RegionStore region;
  private final ValueReader reader;
  private final Set<String> skippedClasses;

  private @Nullable Supplier<Object> key;
  private byte[] value = {};
  private @Nullable Object root;

  StoredEntry(Store store, RegionStore region, Set<String> skippedClasses) {
    this.region = region;
    this.reader = new ValueReader(store, ForeignReader.NONE);
    this.skippedClasses = skippedClasses;
  }

  /** Returns false if the entry has no value, or one of a skipped class. */
  <E> boolean moveTo(Bucket<E> bucket, E entry) {
    byte[] stored = bucket.value(entry);
    if (stored == null || stored[0] == Code.NULL) {
      return false;
    }
    value = stored;
    key = () -> bucket.key(entry);
    root = null;
    return skippedClasses.isEmpty()
        || !isPdx()
        || !skippedClasses.contains(reader.shape(PdxRecord.typeIdAt(value, 0)).className());
  }

  Object key() {
    return requireNonNull(key).get();
  }

  byte[] storedKey() {
    return region.storedKey(key());
  }

  byte[] value() {
    return value;
  }

  boolean isPdx() {
    return value[0] == Code.PDX;
  }

  PdxRecord record() {
    return (PdxRecord) requireNonNull(root());
  }

  ValueReader reader() {
    return reader;
  }

  private @Nullable Object root() {
    if (root == null) {
      root = reader.read(new ByteSource(value));
    }
    return root;
  }

  @Override
  public @Nullable Object get(Operand.Field field) {
    try {
      return StoredPaths.read(
          field.root() == Operand.Root.VALUE ? root() : reader.read(new ByteSource(storedKey())),
          field);
    } catch (ForeignReader.Unreadable needsItsClass) {
      return UNDECIDED;
    }
  }
}
