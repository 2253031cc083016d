package io.gridrdd.testkit.internal;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.server.Bucket;
import io.gridrdd.internal.server.EntryChange;
import io.gridrdd.internal.server.PageTypes;
import io.gridrdd.internal.server.QueryResults;
import io.gridrdd.internal.server.RegionStore;
import io.gridrdd.internal.server.geode.TableResolver;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.TypeLookup;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.OqlRequest;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Selection;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A region of the in-memory grid, with a map from key to stored bytes for each bucket. As in Geode,
 * a partitioned region's bucket does not exist until it is first written.
 */
final class MemoryRegion {
  private volatile RegionTraits traits;
  private final Map<Integer, MemoryBucket> buckets = new ConcurrentHashMap<>();

  MemoryRegion(RegionTraits traits) {
    this.traits = traits;
    if (!traits.isPartitioned()) {
      getOrCreateBucket(0);
    }
  }

  void redefine(String definition) {
    RegionTraits old = traits;
    traits =
        new RegionTraits(
            old.routing(),
            old.bucketCount(),
            true,
            old.persistent(),
            null,
            new RegionTraits.Table(
                definition, old.table().colocatedWith(), old.table().redundancy(), false));
  }

  void collectTombstones() {
    buckets.values().forEach(MemoryBucket::collectTombstones);
  }

  private MemoryBucket getOrCreateBucket(int id) {
    return buckets.computeIfAbsent(id, unused -> new MemoryBucket());
  }

  /** Returns the region as one server sees it, given which buckets that server holds. */
  RegionStore seenBy(IntPredicate holds, TypeLookup types) {
    return new View(traits.isPartitioned() ? holds : bucket -> true, types);
  }

  private final class View implements RegionStore {
    private final IntPredicate holds;
    private final ValueReader reader;

    View(IntPredicate holds, TypeLookup types) {
      this.holds = holds;
      reader = new ValueReader(types, OpaqueValueReader.NONE);
    }

    @Override
    public RegionTraits traits() {
      return traits;
    }

    @Override
    public RegionSetup setup(List<Object> sampledKeys) {
      return new RegionSetup(
          RegionSetup.Storage.SHARED,
          false,
          true,
          List.of(),
          null,
          RegionSetup.EntryExpiry.ENABLED,
          Runtime.getRuntime().maxMemory(),
          false);
    }

    @Override
    public List<String> inspectKeys() {
      return List.of();
    }

    /** Needs no lock: all servers share the same buckets, which change an entry atomically. */
    @Override
    public void withWriteLock(boolean compares, Runnable changes) {
      changes.run();
    }

    @Override
    public FeedTraits feedTraits() {
      return new FeedTraits(
          null,
          0,
          System.identityHashCode(MemoryRegion.this),
          0,
          Set.of(),
          System.currentTimeMillis(),
          Long.MAX_VALUE);
    }

    @Override
    public boolean hasIndexes() {
      return false;
    }

    @Override
    public @Nullable Bucket<?> bucket(int id) {
      MemoryBucket bucket = holds.test(id) ? buckets.get(id) : null;
      if (bucket != null) {
        bucket.removeExpired();
      }
      return bucket;
    }

    @Override
    public boolean isCreated(int id) {
      return buckets.containsKey(id);
    }

    @Override
    public void createBucket(int id) {
      getOrCreateBucket(id);
    }

    /** Decodes a scalar key. Any other key stays as bytes, and is compared by them. */
    @Override
    public Object key(byte[] stored) {
      return DsCode.isLeaf(stored[0])
          ? requireNonNull(ValueReader.readScalar(new ByteSource(stored)))
          : ByteBuffer.wrap(stored);
    }

    @Override
    @SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
    public byte[] storedKey(Object key) {
      return key instanceof ByteBuffer bytes ? bytes.array() : ScalarWriter.toBytes(key);
    }

    @Override
    public String keyClass(Object key) {
      return key instanceof ByteBuffer ? RegionReport.PDX_KEY : key.getClass().getName();
    }

    @Override
    public int bucketOf(Object key) {
      return traits.bucketByHash(
          traits.routing() == RegionTraits.Routing.RESOLVER ? TableResolver.routeOf(key) : key);
    }

    /** The test's own JVM is no server to protect. */
    @Override
    public @Nullable String reserveMemory(int bytes) {
      return null;
    }

    @Override
    public void checkKey(Object key, boolean isRemoved) {}

    @Override
    public void checkConstraints(Object key, byte @Nullable [] value) {}

    @Override
    public void apply(int id, List<EntryChange> changes, boolean isUpkeep) {
      MemoryBucket bucket = getOrCreateBucket(id);
      synchronized (bucket) {
        for (EntryChange change : changes) {
          if (change.isCurrentIn(bucket)) {
            byte[] value = change.value();
            bucket.set(change.key(), value, value == null ? 0 : secondsToLive(value));
            change.markApplied();
          }
        }
      }
    }

    @Override
    public boolean removeIfStill(Object key, byte[] visibleValue) {
      EntryChange removal = new EntryChange(key, EntryChange.Basis.VALUE, visibleValue, null);
      apply(bucketOf(key), List.of(removal), false);
      return removal.isApplied();
    }

    /** Returns the time to live that a value has of its own, or 0. */
    private int secondsToLive(byte[] value) {
      if (value[0] != DsCode.PDX) {
        return 0;
      }
      PdxRecord record = reader.readPdx(new ByteSource(value));
      int field = record.shape().slots().indexOf(PdxShape.TIME_TO_LIVE);
      return field < 0 ? 0 : record.intAt(field);
    }

    @Override
    public void query(OqlRequest oql, OptionalInt bucket, QueryResults results) {
      throw new GridException("The in-memory grid has no OQL. Test it on a GeodeCluster.");
    }

    @Override
    public @Nullable UnaryOperator<Bucket<?>> delegateSelection(
        Selection selection, PageTypes types) {
      return null;
    }
  }
}
