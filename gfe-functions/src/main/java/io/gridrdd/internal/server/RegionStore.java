package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.OqlRequest;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.WritePrecondition;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One region on one server. */
public interface RegionStore {
  RegionTraits traits();

  /** The region's configuration here, and what that means for keys such as these. */
  RegionSetup setup(List<Object> sampledKeys);

  /** Looks at all keys, and gives a sentence for each way in which they endanger the server. */
  List<String> inspectKeys();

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

  /**
   * Runs some changes so that no other GridRDD writer, on any server, can undo them.
   *
   * @param compares whether they depend on the values that they replace
   */
  <T> T withWriteLock(boolean compares, Supplier<T> changes);

  void putAll(Map<Object, byte[]> storedValues);

  void removeAll(Collection<Object> keys);

  /**
   * Puts a value, or removes the entry for none, if the entry is as expected at that very moment.
   */
  boolean compareAndSet(Object key, WritePrecondition expected, byte @Nullable [] value);

  /** Runs OQL on a bucket, or on all that the query names. */
  void query(OqlRequest oql, OptionalInt bucket, QueryResults results);

  /** What narrows a bucket to its matches, if an extension takes the selection over. */
  @Nullable UnaryOperator<Bucket<?>> delegateSelection(Selection selection, PageTypes types);
}
