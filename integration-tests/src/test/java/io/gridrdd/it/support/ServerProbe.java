package io.gridrdd.it.support;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.geode.cache.DiskStore;
import org.apache.geode.cache.FixedPartitionAttributes;
import org.apache.geode.cache.PartitionAttributesFactory;
import org.apache.geode.cache.Region;
import org.apache.geode.cache.RegionShortcut;
import org.apache.geode.cache.execute.Function;
import org.apache.geode.cache.execute.FunctionContext;
import org.apache.geode.cache.partition.PartitionRegionHelper;
import org.apache.geode.cache.query.internal.DefaultQuery;
import org.apache.geode.cache.query.internal.ExecutionContext;
import org.apache.geode.distributed.DistributedMember;
import org.apache.geode.distributed.internal.ClusterDistributionManager;
import org.apache.geode.distributed.internal.DistributionMessage;
import org.apache.geode.distributed.internal.DistributionMessageObserver;
import org.apache.geode.internal.cache.CachedDeserializable;
import org.apache.geode.internal.cache.DistributedPutAllOperation;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.PartitionedRegion;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.internal.cache.TombstoneService;
import org.apache.geode.internal.cache.control.HeapMemoryMonitor;
import org.apache.geode.pdx.internal.EnumInfo;
import org.apache.geode.pdx.internal.PdxInstanceImpl;
import org.apache.geode.pdx.internal.PdxType;

/**
 * A Geode function that inspects or manipulates the internals of a server, where neither gfsh nor a
 * client can. Tests run it with {@link StockClient#probe}.
 */
public final class ServerProbe implements Function<String[]> {
  /** What the function can do. Each command takes one string and returns a number. */
  public enum Command {
    /** Counts the creates that {@link RegionPlugins.CountingListener} has seen. No argument. */
    CREATE_EVENTS,
    /** Counts the PDX types whose class name contains the argument. */
    PDX_TYPES,
    /** Counts the values of the named region that the server holds as objects instead of bytes. */
    DESERIALIZED_VALUES,
    /** Counts the values of the named region that have not been evicted to disk. */
    VALUES_IN_MEMORY,
    /** Counts the objects in off-heap memory. No argument. */
    OFF_HEAP_OBJECTS,
    /** Counts the open connections from clients. No argument. */
    CLIENT_CONNECTIONS,
    /** Counts the threads that are running GridRDD code. No argument. */
    THREADS_IN_GRIDRDD,
    /** Makes Geode believe that the given percentage of the heap is in use. 90 is critical. */
    PRETEND_HEAP_USE,
    /** Sets Geode's critical heap threshold to the given percentage. */
    SET_CRITICAL_HEAP,
    /** Registers a PDX type. The argument is a class name, a space, and the type id. */
    IMPORT_PDX_TYPE,
    /** Registers a day of the week as a PDX enum. The argument is its name, a space, and its id. */
    IMPORT_DAY,
    /** Marks a PDX field as deleted. The argument is a class name, a space, and the field. */
    DELETE_PDX_FIELD,
    /** Creates the named region with the fixed partitions "even" and "odd". */
    CREATE_FIXED_PARTITIONS,
    /** Moves bucket 0. The argument is a region, a space, and the server that should get it. */
    MOVE_BUCKET,
    /** Compacts the named disk store, and returns 1 if there was anything to compact. */
    COMPACT_DISK_STORE,
    /** Collects all tombstones, as Geode would once they are old enough. No argument. */
    COLLECT_TOMBSTONES,
    /** Clears the named replicated region, on the first server. */
    CLEAR,
    /** Invalidates the named region, on the first server. */
    INVALIDATE_REGION,
    /**
     * Counts the operations on key 0 of the named region, of those that reach only one copy, that
     * Geode allows.
     */
    LOCAL_OPERATIONS,
    /**
     * Holds back the replication of each putAll, or lets it go on. The argument is "true" or
     * "false".
     */
    PAUSE_REPLICATION,
    /** Turns {@link IndexWriterPause} on or off. The argument is "true" or "false". */
    PAUSE_INDEX_WRITERS,
    /** Counts the writers that have been paused. No argument. */
    PAUSED_INDEX_WRITERS,
    /**
     * Puts 100 under key 0 of the named region just after its next value has been read. The region
     * must use {@link RegionPlugins.ReadHookCompressor}.
     */
    PUT_AFTER_NEXT_READ
  }

  static final class ReplicationPause extends DistributionMessageObserver {
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    static long set(boolean isOn) {
      if (setInstance(isOn ? new ReplicationPause() : null) instanceof ReplicationPause pause) {
        pause.released.complete(null);
      }
      return 1;
    }

    @Override
    public void beforeSendMessage(ClusterDistributionManager members, DistributionMessage message) {
      if (message instanceof DistributedPutAllOperation.PutAllMessage) {
        released.join();
      }
    }
  }

  /** Stops a writer in the midst of moving an index key's entries to a larger collection. */
  static final class IndexWriterPause implements DefaultQuery.TestHook {
    static final AtomicLong HELD = new AtomicLong();
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    static long set(boolean isOn) {
      if (DefaultQuery.testHook instanceof IndexWriterPause hold) {
        hold.released.complete(null);
      }
      DefaultQuery.testHook = isOn ? new IndexWriterPause() : null;
      return HELD.getAndSet(0);
    }

    @Override
    public void doTestHook(SPOTS spot, DefaultQuery query, ExecutionContext context) {
      if (spot == SPOTS.TRANSITIONED_FROM_ELEMARRAY_TO_TOKEN) {
        HELD.incrementAndGet();
        released.join();
      }
    }
  }

  @Override
  public void execute(FunctionContext<String[]> context) {
    context
        .getResultSender()
        .lastResult(
            run(
                (InternalCache) context.getCache(),
                Command.valueOf(context.getArguments()[0]),
                context.getArguments()[1]));
  }

  private static long run(InternalCache cache, Command command, String argument) {
    return switch (command) {
      case CREATE_EVENTS -> RegionPlugins.CountingListener.CREATES.get();
      case PDX_TYPES ->
          cache.getPdxRegistry().typeMap().values().stream()
              .filter(type -> type.getClassName().contains(argument))
              .count();
      case DESERIALIZED_VALUES ->
          entries(cache, argument)
              .filter(
                  entry ->
                      entry.getValue() instanceof CachedDeserializable held
                          && !(held.getValue() instanceof byte[]))
              .count();
      case VALUES_IN_MEMORY ->
          entries(cache, argument)
              .filter(entry -> !entry.isValueNull() && !entry.isTombstone())
              .count();
      case OFF_HEAP_OBJECTS -> cache.getOffHeapStore().getStats().getObjects();
      case CLIENT_CONNECTIONS ->
          ((org.apache.geode.internal.cache.CacheServerImpl) cache.getCacheServers().get(0))
              .getAcceptor()
              .getClientServerConnectionCount();
      case THREADS_IN_GRIDRDD ->
          Thread.getAllStackTraces().values().stream()
              .filter(stack -> Arrays.toString(stack).contains("io.gridrdd.internal"))
              .count();
      case PRETEND_HEAP_USE -> pretendHeapUse(cache, Integer.parseInt(argument));
      case SET_CRITICAL_HEAP -> {
        cache.getResourceManager().setCriticalHeapPercentage(Float.parseFloat(argument));
        yield 1;
      }
      case IMPORT_PDX_TYPE ->
          importType(cache, argument.split(" ")[0], Integer.parseInt(argument.split(" ")[1]));
      case IMPORT_DAY -> {
        cache
            .getPdxRegistry()
            .addImportedEnum(
                Integer.parseInt(argument.split(" ")[1]),
                new EnumInfo(DayOfWeek.valueOf(argument.split(" ")[0])));
        yield 1;
      }
      case DELETE_PDX_FIELD -> {
        cache
            .getPdxRegistry()
            .getPdxTypesForClassName(argument.split(" ")[0])
            .forEach(type -> type.getPdxField(argument.split(" ")[1]).setDeleted(true));
        yield 1;
      }
      case CREATE_FIXED_PARTITIONS -> createFixed(cache, argument);
      case MOVE_BUCKET -> moveBucket(cache, argument.split(" ")[0], argument.split(" ")[1]);
      case COMPACT_DISK_STORE -> {
        DiskStore store = cache.findDiskStore(argument);
        store.forceRoll();
        yield store.forceCompaction() ? 1 : 0;
      }
      case COLLECT_TOMBSTONES -> collectTombstones(cache);
      case CLEAR -> onFirstServer(cache, () -> cache.getRegion(argument).clear());
      case INVALIDATE_REGION ->
          onFirstServer(cache, () -> cache.getRegion(argument).invalidateRegion());
      case LOCAL_OPERATIONS -> localOperations(cache.getRegion(argument));
      case PAUSE_REPLICATION -> ReplicationPause.set(Boolean.parseBoolean(argument));
      case PAUSE_INDEX_WRITERS -> IndexWriterPause.set(Boolean.parseBoolean(argument));
      case PUT_AFTER_NEXT_READ -> {
        RegionPlugins.ReadHookCompressor.AFTER_NEXT_READ.set(
            () -> cache.getRegion(argument).put(0, 100L));
        yield 1;
      }
      case PAUSED_INDEX_WRITERS -> IndexWriterPause.HELD.get();
    };
  }

  private static long localOperations(Region<?, ?> region) {
    return Stream.<Runnable>of(
            () -> region.localInvalidate(0),
            () -> region.localDestroy(0),
            region::localInvalidateRegion,
            region::localClear)
        .filter(
            operation -> {
              try {
                operation.run();
                return true;
              } catch (IllegalStateException | UnsupportedOperationException refused) {
                return false;
              }
            })
        .count();
  }

  private static long onFirstServer(InternalCache cache, Runnable action) {
    if (cache.getMyId().getName().equals("server1")) {
      action.run();
    }
    return 1;
  }

  private static long collectTombstones(InternalCache cache) {
    try {
      TombstoneService tombstones = cache.getTombstoneService();
      int count = (int) tombstones.getScheduledTombstoneCount();
      return count == 0 || tombstones.forceBatchExpirationForTests(count, 15, TimeUnit.SECONDS)
          ? 1
          : 0;
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Stream<RegionEntry> entries(InternalCache cache, String region) {
    return ((PartitionedRegion) cache.getRegion(region))
        .getDataStore().getAllLocalBucketRegions().stream()
            .flatMap(bucket -> bucket.getRegionMap().regionEntries().stream());
  }

  private static long pretendHeapUse(InternalCache cache, int percent) {
    HeapMemoryMonitor.setTestDisableMemoryUpdates(true);
    HeapMemoryMonitor monitor = cache.getInternalResourceManager().getHeapMonitor();
    monitor.setTestMaxMemoryBytes(100);
    cache.getResourceManager().setCriticalHeapPercentage(90);
    for (int i = 0; i < 5; i++) {
      monitor.updateStateAndSendEvent(percent, "test");
    }
    return percent;
  }

  /** Gives a class with one long field, "number", a type id of the caller's choice. */
  private static long importType(InternalCache cache, String className, int id) {
    PdxType type =
        new PdxType(
            ((PdxInstanceImpl)
                    cache.createPdxInstanceFactory("template").writeLong("number", 0).create())
                .getPdxType());
    type.setClassName(className);
    type.setTypeId(id);
    cache.getPdxRegistry().addImportedType(id, type);
    return 1;
  }

  /** Moves the only bucket of a region to the named server. */
  private static long moveBucket(InternalCache cache, String path, String server) {
    PartitionedRegion region = (PartitionedRegion) cache.getRegion(path);
    DistributedMember holder = region.getBucketPrimary(0);
    if (cache.getMyId().getName().equals(server) && !holder.equals(cache.getMyId())) {
      PartitionRegionHelper.moveBucketByKey(region, holder, cache.getMyId(), 0);
    }
    return 1;
  }

  /** gfsh cannot make fixed partitions. */
  private static long createFixed(InternalCache cache, String region) {
    String partition = cache.getDistributedSystem().getName().equals("server1") ? "even" : "odd";
    cache
        .<Integer, Object>createRegionFactory(RegionShortcut.PARTITION)
        .setPartitionAttributes(
            new PartitionAttributesFactory<Integer, Object>()
                .setPartitionResolver(new RegionPlugins.ResolverByTens())
                .setTotalNumBuckets(8)
                .addFixedPartitionAttributes(
                    FixedPartitionAttributes.createFixedPartition(partition, true, 3))
                .create())
        .create(region);
    return 1;
  }

  @Override
  public boolean isHA() {
    return false;
  }
}
