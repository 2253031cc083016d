package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.OqlRequest;
import io.gridrdd.internal.wire.RegionReport;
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

/** One region on one server, as the current caller may use it. */
public interface RegionStore {
  RegionTraits traits();

  /**
   * Returns how the region is configured on this server, and whether the sampled keys could be
   * removed.
   */
  RegionSetup setup(List<Object> sampledKeys);

  /**
   * Checks every key, and returns a warning for each way in which the keys could harm the server.
   */
  List<String> inspectKeys();

  boolean hasIndexes();

  FeedTraits feedTraits();

  /** Returns a bucket, or null unless this server holds a complete copy of it. */
  @Nullable Bucket<?> bucket(int id);

  /** Whether the bucket exists on any member, or offline on a disk. */
  boolean isCreated(int id);

  void createBucket(int id);

  /** Deserializes a stored key to the object that the region uses for it. */
  Object key(byte[] stored);

  byte[] storedKey(Object key);

  /** Returns the name of a key's class, or {@link RegionReport#PDX_KEY}. */
  String keyClass(Object key);

  int bucketOf(Object key);

  /**
   * Applies changes under whatever lock keeps GridRDD's writers on other servers from undoing them.
   *
   * @param compares whether the changes depend on the values that they replace
   */
  <T> T withWriteLock(boolean compares, Supplier<T> changes);

  void putAll(Map<Object, byte[]> storedValues);

  void removeAll(Collection<Object> keys);

  /**
   * Atomically checks a precondition and changes an entry. A null value removes the entry. Returns
   * whether the precondition was met.
   */
  boolean compareAndSet(Object key, WritePrecondition expected, byte @Nullable [] value);

  /**
   * Runs OQL on one bucket or, if none is given, on the whole of the regions that the query names.
   */
  void query(OqlRequest oql, OptionalInt bucket, QueryResults results);

  /**
   * Offers a selection to the deployed {@code QueryExecutor}s. Returns a function that narrows a
   * bucket to its matches, or null if none of them takes the selection.
   */
  @Nullable UnaryOperator<Bucket<?>> delegateSelection(Selection selection, PageTypes types);
}
