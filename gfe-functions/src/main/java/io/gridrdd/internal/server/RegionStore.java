package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.OqlRequest;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Selection;
import java.util.List;
import java.util.OptionalInt;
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
  void withWriteLock(boolean compares, Runnable changes);

  /** Throws if storing or removing this key would fail halfway, or harm the server. */
  void checkKey(Object key, boolean isRemoved);

  /** Throws a {@code GridDataException} unless the region's constraints allow the entry. */
  void checkConstraints(Object key, byte @Nullable [] value);

  /**
   * Applies each change whose entry is still as it was seen, and marks it so. The keys are
   * distinct, and belong to a bucket of which this server is the primary.
   *
   * @param isUpkeep see {@link WriteRule#isUpkeep}
   */
  void apply(int bucket, List<EntryChange> changes, boolean isUpkeep);

  /** Reserves room for a batch of entries. Returns why there is none, or else null. */
  @Nullable String reserveMemory(int bytes);

  /** Atomically removes an entry if its value, as the caller sees it, is the given one. */
  boolean removeIfStill(Object key, byte[] visibleValue);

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
