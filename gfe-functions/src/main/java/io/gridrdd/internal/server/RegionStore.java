package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.RegionTraits;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One region on one server. */
public interface RegionStore {
  RegionTraits traits();

  boolean hasIndexes();

  /** The bucket, if this server holds a complete copy. */
  @Nullable Bucket<?> bucket(int id);

  /** Whether the bucket exists on any member, or offline on a disk. */
  boolean isCreated(int id);

  void createBucket(int id);

  /** The object that the region uses for a stored key. */
  Object key(byte[] stored);

  byte[] storedKey(Object key);

  /** The name of a key's class, or {@link RegionReport#PDX_KEY}. */
  String keyClass(Object key);

  int bucketOf(Object key);

  void putAll(Map<Object, byte[]> storedValues);

  void removeAll(Collection<Object> keys);
}
