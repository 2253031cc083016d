package io.gridrdd.testkit.internal;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.server.Bucket;
import io.gridrdd.internal.server.IndexProbe;
import io.gridrdd.internal.server.PageTypes;
import io.gridrdd.internal.server.QueryResults;
import io.gridrdd.internal.server.RegionStore;
import io.gridrdd.internal.server.geode.TableResolver;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.OqlRequest;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.WritePrecondition;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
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
            false,
            null,
            new RegionTraits.Table(
                definition, old.table().colocatedWith(), old.table().redundancy(), false));
  }

  private MemoryBucket getOrCreateBucket(int id) {
    return buckets.computeIfAbsent(id, unused -> new MemoryBucket());
  }

  /** Returns the region as one server sees it, given which buckets that server holds. */
  RegionStore seenBy(IntPredicate holds) {
    return new View(traits.isPartitioned() ? holds : bucket -> true);
  }

  private final class View implements RegionStore {
    private final IntPredicate holds;

    View(IntPredicate holds) {
      this.holds = holds;
    }

    @Override
    public RegionTraits traits() {
      return traits;
    }

    @Override
    public RegionSetup setup(List<Object> sampledKeys) {
      return new RegionSetup(RegionSetup.Storage.SHARED, false, List.of(), null);
    }

    @Override
    public List<String> inspectKeys() {
      return List.of();
    }

    /** Needs no lock: all servers share one concurrent map, which changes an entry atomically. */
    @Override
    public <T> T withWriteLock(boolean compares, Supplier<T> changes) {
      return changes.get();
    }

    @Override
    public boolean hasIndexes() {
      return false;
    }

    @Override
    public @Nullable Bucket<?> bucket(int id) {
      return holds.test(id) ? buckets.get(id) : null;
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

    @Override
    public boolean compareAndSet(Object key, WritePrecondition expected, byte @Nullable [] value) {
      AtomicBoolean isMet = new AtomicBoolean();
      getOrCreateBucket(bucketOf(key))
          .values
          .compute(
              key,
              (unused, current) -> {
                isMet.set(expected.isMetBy(current));
                return isMet.get() ? value : current;
              });
      return isMet.get();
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

    @Override
    public void putAll(Map<Object, byte[]> storedValues) {
      storedValues.forEach((key, value) -> getOrCreateBucket(bucketOf(key)).values.put(key, value));
    }

    @Override
    public void removeAll(Collection<Object> keys) {
      keys.forEach(key -> getOrCreateBucket(bucketOf(key)).values.remove(key));
    }
  }

  /** A bucket whose entries are identified by their keys. */
  private static final class MemoryBucket implements Bucket<Object> {
    final Map<Object, byte[]> values = new ConcurrentHashMap<>();

    @Override
    public boolean isPrimary() {
      return true;
    }

    @Override
    public int size() {
      return values.size();
    }

    @Override
    public long bytes() {
      return values.values().stream().mapToLong(value -> value.length).sum();
    }

    @Override
    public BucketVersions versions() {
      return BucketVersions.NONE;
    }

    @Override
    public boolean isStillHosted() {
      return true;
    }

    @Override
    public Iterator<Object> entries() {
      return values.keySet().iterator();
    }

    @Override
    public @Nullable Object entry(Object key) {
      return values.containsKey(key) ? key : null;
    }

    @Override
    public @Nullable Collection<Object> candidates(IndexProbe probe) {
      return null;
    }

    @Override
    public Object key(Object entry) {
      return entry;
    }

    @Override
    public byte @Nullable [] value(Object entry) {
      return values.get(entry);
    }
  }
}
