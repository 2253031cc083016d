package io.gridrdd.internal.server.geode;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.internal.server.Bucket;
import io.gridrdd.internal.server.EntryChange;
import io.gridrdd.internal.server.PageTypes;
import io.gridrdd.internal.server.QueryResults;
import io.gridrdd.internal.server.RegionStore;
import io.gridrdd.internal.server.ServerStore;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.OqlRequest;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.spi.QueryExecutor;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.geode.cache.Operation;
import org.apache.geode.internal.cache.BucketPersistenceAdvisor;
import org.apache.geode.internal.cache.BucketRegion;
import org.apache.geode.internal.cache.DistributedRegion;
import org.apache.geode.internal.cache.EntryEventImpl;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.PartitionedRegion;
import org.apache.geode.internal.cache.PartitionedRegionHelper;
import org.apache.geode.internal.cache.ProxyBucketRegion;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.pdx.PdxInstance;
import org.jspecify.annotations.Nullable;

/** A Geode region on this server, for the length of one call. Not thread-safe. */
final class GeodeRegion implements RegionStore {

  private final ServerStore store;
  private final LocalRegion region;
  private final @Nullable PartitionedRegion partitioned;
  private final CallingClient client;
  private final RegionTraits traits;

  // These fields are created on first use and then kept. An ordinary scan needs none of them, and a
  // write batch uses the same ones for each of its entries.
  private @Nullable KeyHazards hazards;
  private @Nullable RegionConstraints constraints;
  private @Nullable ClientOperations changes;
  private @Nullable FeedTraits feedTraits;

  GeodeRegion(ServerStore store, LocalRegion region, CallingClient client) {
    this.store = store;
    this.region = region;
    this.client = client;
    Class<?> constraint = region.getKeyConstraint();
    String keyConstraint = constraint == null ? null : constraint.getName();
    boolean persistent = region.getDataPolicy().withPersistence();
    if (region instanceof PartitionedRegion buckets) {
      partitioned = buckets;
      boolean resolves =
          buckets.getPartitionResolver() != null || buckets.isFixedPartitionedRegion();
      traits =
          new RegionTraits(
              resolves ? RegionTraits.Routing.RESOLVER : RegionTraits.Routing.HASH,
              buckets.getTotalNumberOfBuckets(),
              buckets.isDataStore(),
              persistent,
              keyConstraint,
              table(
                  Objects.requireNonNullElse(buckets.getColocatedWith(), ""),
                  buckets.getRedundantCopies()));
    } else {
      partitioned = null;
      traits =
          new RegionTraits(
              RegionTraits.Routing.REPLICATED,
              1,
              storage().holdsData(),
              persistent,
              keyConstraint,
              table("", 0));
    }
  }

  private RegionTraits.Table table(String colocatedWith, int redundancy) {
    List<String> definitions = DefinitionLookup.of(region);
    return new RegionTraits.Table(
        definitions.isEmpty() ? "" : definitions.get(0),
        colocatedWith,
        redundancy,
        region.getCacheListeners().length > definitions.size());
  }

  @Override
  public RegionTraits traits() {
    return traits;
  }

  private RegionSetup.Storage storage() {
    if (region instanceof PartitionedRegion buckets) {
      return buckets.isDataStore() ? RegionSetup.Storage.SHARED : RegionSetup.Storage.NONE;
    }
    if (!region.getDataPolicy().withStorage()) {
      return RegionSetup.Storage.NONE;
    }
    if (region.getScope().isLocal()) {
      return RegionSetup.Storage.LOCAL;
    }
    return region.getDataPolicy().withReplication()
        ? RegionSetup.Storage.SHARED
        : RegionSetup.Storage.PARTIAL;
  }

  @Override
  public RegionSetup setup(List<Object> sampledKeys) {
    return new RegionSetup(
        storage(),
        region.getEvictionAttributes().getAction().isLocalDestroy(),
        region.getConcurrencyChecksEnabled() && !region.getScope().isLocal(),
        Stream.concat(
                MemberDirectory.otherHolders(region).stream(),
                Stream.of(region.getMyId()).filter(self -> traits.holdsData()))
            .map(MemberDirectory::idOf)
            .toList(),
        sampledKeys.stream()
            .map(hazards()::whyNotRemovable)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null),
        entryExpiry(),
        GeodeMemory.heapBytes(),
        hasLostBuckets());
  }

  /**
   * An application may keep a region as a cache, of which any part can go. A persistent bucket
   * without a copy is only offline.
   */
  private boolean hasLostBuckets() {
    return partitioned != null
        && !traits.persistent()
        && !traits.table().definition().isEmpty()
        && partitioned.getPrStats().getNoCopiesBucketCount() > 0;
  }

  @Override
  public @Nullable String reserveMemory(int bytes) {
    return GeodeMemory.reserve(region, bytes);
  }

  private RegionSetup.EntryExpiry entryExpiry() {
    Object custom = region.getCustomEntryTimeToLive();
    if (custom == null) {
      return region.getStatisticsEnabled()
          ? RegionSetup.EntryExpiry.AVAILABLE
          : RegionSetup.EntryExpiry.NO_STATISTICS;
    }
    // Compares class names and not classes, because the CustomExpiry may come from an earlier
    // deployment of the jar, which had another class loader.
    return custom.getClass().getName().equals(RowExpiry.class.getName())
        ? RegionSetup.EntryExpiry.ENABLED
        : RegionSetup.EntryExpiry.TAKEN;
  }

  @Override
  public List<String> inspectKeys() {
    for (int id = 0; hazards().mayBlockRecovery() && id < traits.bucketCount(); id++) {
      if (bucket(id) instanceof GeodeBucket bucket) {
        for (Iterator<RegionEntry> entries = bucket.entriesForKeys(); entries.hasNext(); ) {
          String warning = hazards().recoveryWarning(entries.next().getKey());
          if (warning != null) {
            return List.of(warning);
          }
        }
      }
    }
    return List.of();
  }

  @Override
  public void withWriteLock(boolean compares, Runnable write) {
    // Only a replicated region needs a lock. All changes to a bucket go through its primary, and a
    // local region has only one server.
    if (region instanceof DistributedRegion replica) {
      ReplicaLocks.runLocked(replica, compares, write);
    } else {
      write.run();
    }
  }

  @Override
  public FeedTraits feedTraits() {
    feedTraits = feedTraits == null ? GeodeFeedTraits.of(region) : feedTraits;
    return feedTraits;
  }

  @Override
  public boolean hasIndexes() {
    return region.getIndexManager() != null
        || (partitioned != null && !partitioned.getIndexes().isEmpty());
  }

  @Override
  public @Nullable Bucket<?> bucket(int id) {
    if (!traits.holdsData()) {
      return null;
    }
    checkId(id);
    if (partitioned == null) {
      return new GeodeBucket(region, region, client);
    }
    // The bucket's proxy answers at once. The data store would wait for a copy that is still
    // arriving.
    BucketRegion copy = proxy(partitioned, id).getHostedBucketRegion();
    GeodeBucket bucket = copy == null ? null : new GeodeBucket(region, copy, client);
    return bucket != null && bucket.isStillHosted() ? bucket : null;
  }

  private void checkId(int id) {
    if (id < 0 || id >= traits.bucketCount()) {
      throw new ConcurrentChangeException(
          String.format(
              "Region %s has no bucket %s. If it was made anew with fewer buckets, plan the job"
                  + " again.",
              region.getFullPath(), id));
    }
  }

  private static ProxyBucketRegion proxy(PartitionedRegion region, int id) {
    ProxyBucketRegion[] proxies = region.getRegionAdvisor().getProxyBucketArray();
    if (proxies == null || proxies[id] == null) {
      throw new Fault(Fault.Kind.TRANSIENT, "its region is still starting");
    }
    return proxies[id];
  }

  @Override
  public boolean isCreated(int id) {
    if (partitioned == null) {
      return true;
    }
    ProxyBucketRegion proxy = proxy(partitioned, id);
    BucketPersistenceAdvisor disk = proxy.getPersistenceAdvisor();
    return !proxy.getBucketOwners().isEmpty()
        || (disk != null && (disk.wasHosting() || !disk.getPersistedMembers().isEmpty()));
  }

  @Override
  public void createBucket(int id) {
    checkId(id);
    if (partitioned != null) {
      partitioned.getOrCreateNodeForBucketWrite(id, null);
    }
  }

  @Override
  public Object key(byte[] stored) {
    return EntryEventImpl.deserialize(stored);
  }

  @Override
  public byte[] storedKey(Object key) {
    return GeodeBucket.serialize(key);
  }

  @Override
  public String keyClass(Object key) {
    return key instanceof PdxInstance ? RegionReport.PDX_KEY : key.getClass().getName();
  }

  @Override
  public int bucketOf(Object key) {
    return partitioned == null
        ? 0
        : PartitionedRegionHelper.getHashKey(partitioned, Operation.UPDATE, key, null, null);
  }

  @Override
  public void checkKey(Object key, boolean isRemoved) {
    if (isRemoved) {
      // A removeAll writes a tombstone even for an absent key, so the key must be safe to recover.
      hazards().checkRecoverable(key);
      hazards().checkRemovable(key);
    } else {
      hazards().checkStorable(key);
    }
  }

  @Override
  public void checkConstraints(Object key, byte @Nullable [] value) {
    if (value == null) {
      constraints().checkKey(key);
    } else {
      constraints().check(key, value);
    }
  }

  @Override
  public void apply(int id, List<EntryChange> all, boolean isUpkeep) {
    if (all.isEmpty()) {
      return;
    }
    GeodeBucket bucket = primary(id);
    if (bucket.data() instanceof BucketRegion data) {
      boolean heedsThreshold = !isUpkeep || traits.table().definition().isEmpty();
      new BucketBulkWrite(data, bucket, client.id(), heedsThreshold).apply(all);
    } else {
      ReplicaWrite write = new ReplicaWrite(bucket, changes(), all);
      withWriteLock(write.compares(), write::apply);
    }
  }

  /**
   * On a secondary copy, Geode would forward a change to the primary, and compare the values there
   * as objects and not as bytes.
   */
  private GeodeBucket primary(int id) {
    if (bucket(id) instanceof GeodeBucket bucket && bucket.isPrimary()) {
      return bucket;
    }
    throw new Fault(Fault.Kind.TRANSIENT, "it is not the primary of bucket " + id);
  }

  private ClientOperations changes() {
    if (changes == null) {
      changes = new ClientOperations(region, client.id());
    }
    return changes;
  }

  private KeyHazards hazards() {
    if (hazards == null) {
      hazards = new KeyHazards(region);
    }
    return hazards;
  }

  private RegionConstraints constraints() {
    if (constraints == null) {
      constraints = new RegionConstraints(region);
    }
    return constraints;
  }

  @Override
  public boolean removeIfStill(Object key, byte[] visibleValue) {
    hazards().checkRemovable(key);
    GeodeBucket bucket = primary(bucketOf(key));
    return bucket.compareAndSet(
        changes(),
        key,
        stored -> stored != null && Arrays.equals(bucket.visible(key, stored), visibleValue),
        null);
  }

  @Override
  public void query(OqlRequest oql, OptionalInt bucket, QueryResults results) {
    GeodeQueries.run(
        region.getCache(),
        store,
        oql,
        bucket.isPresent() ? partitioned : null,
        bucket.orElse(0),
        results);
  }

  @Override
  public @Nullable UnaryOperator<Bucket<?>> delegateSelection(
      Selection selection, PageTypes types) {
    QueryExecutor.Plan plan =
        region.getCache().getSecurityService().needPostProcess()
            ? null
            : DeployedExecutors.plan(region.getFullPath(), selection).orElse(null);
    return plan == null ? null : bucket -> new MatchedBucket((GeodeBucket) bucket, plan, types);
  }
}
