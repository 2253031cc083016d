package io.gridrdd.it.support;

import java.io.Serializable;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.geode.cache.CacheWriterException;
import org.apache.geode.cache.Declarable;
import org.apache.geode.cache.DiskStore;
import org.apache.geode.cache.EntryEvent;
import org.apache.geode.cache.EntryOperation;
import org.apache.geode.cache.FixedPartitionAttributes;
import org.apache.geode.cache.FixedPartitionResolver;
import org.apache.geode.cache.PartitionAttributesFactory;
import org.apache.geode.cache.RegionShortcut;
import org.apache.geode.cache.execute.Function;
import org.apache.geode.cache.execute.FunctionContext;
import org.apache.geode.cache.partition.PartitionRegionHelper;
import org.apache.geode.cache.query.internal.DefaultQuery;
import org.apache.geode.cache.query.internal.ExecutionContext;
import org.apache.geode.cache.util.CacheListenerAdapter;
import org.apache.geode.cache.util.CacheWriterAdapter;
import org.apache.geode.compression.Compressor;
import org.apache.geode.distributed.DistributedMember;
import org.apache.geode.internal.cache.CachedDeserializable;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.PartitionedRegion;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.internal.cache.control.HeapMemoryMonitor;
import org.apache.geode.pdx.PdxInstance;
import org.apache.geode.pdx.WritablePdxInstance;
import org.apache.geode.pdx.internal.PdxInstanceImpl;
import org.apache.geode.pdx.internal.PdxType;
import org.apache.geode.security.AuthenticationFailedException;
import org.apache.geode.security.PostProcessor;
import org.apache.geode.security.ResourcePermission;

/** The classes that test clusters have on their class path. */
public final class ServerSide {
  private static final AtomicLong EVENTS = new AtomicLong();

  private ServerSide() {}

  public static class RejectKeyThirteen extends CacheWriterAdapter<Object, Object>
      implements Declarable {
    @Override
    public void beforeCreate(EntryEvent<Object, Object> event) {
      if (event.getKey().equals(13)) {
        throw new CacheWriterException("13 is unlucky");
      }
    }
  }

  public static class Counter extends CacheListenerAdapter<Object, Object> implements Declarable {
    @Override
    public void afterCreate(EntryEvent<Object, Object> event) {
      EVENTS.incrementAndGet();
    }
  }

  /** Routes by tens, and to the fixed partition "even" or "odd". */
  public static class ResolverByTens
      implements FixedPartitionResolver<Integer, Object>, Declarable {
    @Override
    public Object getRoutingObject(EntryOperation<Integer, Object> operation) {
      return operation.getKey() / 10;
    }

    @Override
    public String getPartitionName(
        EntryOperation<Integer, Object> operation, Set<String> partitions) {
      return operation.getKey() % 2 == 0 ? "even" : "odd";
    }

    @Override
    public String getName() {
      return "tens";
    }

    @Override
    public void close() {}
  }

  /** Stands in for compression: a value that is not undone cannot be read. */
  public static class InvertingCompressor implements Compressor {
    @Override
    public byte[] compress(byte[] input) {
      return new BigInteger(
              1, ByteBuffer.allocate(input.length + 1).put((byte) 1).put(input).array())
          .not()
          .toByteArray();
    }

    @Override
    public byte[] decompress(byte[] input) {
      return Arrays.copyOfRange(new BigInteger(input).not().toByteArray(), 1, input.length);
    }
  }

  /** Changes nothing, but lets a test write just after a value has been read. */
  public static class ReadHookCompressor implements Compressor {
    static final AtomicReference<Runnable> AFTER_NEXT_READ = new AtomicReference<>();

    @Override
    public byte[] compress(byte[] input) {
      return input;
    }

    @Override
    public byte[] decompress(byte[] input) {
      Optional.ofNullable(AFTER_NEXT_READ.getAndSet(null)).ifPresent(Runnable::run);
      return input;
    }
  }

  /** A user's name lists its rights, as in "read.a+write.b". Every password is the same. */
  public static class RightsByName implements org.apache.geode.security.SecurityManager {
    public static final String PASSWORD = "marker-" + "4711";

    @Override
    public Object authenticate(Properties credentials) {
      if (!PASSWORD.equals(credentials.getProperty("security-password"))) {
        throw new AuthenticationFailedException("Wrong password");
      }
      return credentials.getProperty("security-username");
    }

    @Override
    public boolean authorize(Object user, ResourcePermission wanted) {
      return user.equals("admin")
          || (wanted.getResourceString().equals("DATA")
              && List.of(user.toString().split("\\+"))
                  .contains(
                      wanted.getOperationString().toLowerCase(Locale.ROOT)
                          + "."
                          + wanted.getTarget()));
    }
  }

  /** Hides the field "pin" from all but the admin. */
  public static class PinHider implements PostProcessor {
    @Override
    public Object processRegionValue(Object user, String region, Object key, Object value) {
      if (user.equals("admin") || !(value instanceof PdxInstance pdx) || !pdx.hasField("pin")) {
        return value;
      }
      WritablePdxInstance hidden = pdx.createWriter();
      hidden.setField("pin", "****");
      return hidden;
    }
  }

  public record Key(String area, int number) implements Serializable {}

  public record DayKey(DayOfWeek day, int number) implements Serializable {}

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

  /** Answers questions about a server's insides. */
  public static class Probe implements Function<String[]> {
    @Override
    public void execute(FunctionContext<String[]> context) {
      context
          .getResultSender()
          .lastResult(
              answer(
                  (InternalCache) context.getCache(),
                  context.getArguments()[0],
                  context.getArguments()[1]));
    }

    private static long answer(InternalCache cache, String question, String subject) {
      return switch (question) {
        case "events" -> EVENTS.get();
        case "types" ->
            cache.getPdxRegistry().typeMap().values().stream()
                .filter(type -> type.getClassName().contains(subject))
                .count();
        case "deserialized" ->
            entries(cache, subject)
                .filter(
                    entry ->
                        entry.getValue() instanceof CachedDeserializable held
                            && !(held.getValue() instanceof byte[]))
                .count();
        case "inMemory" ->
            entries(cache, subject)
                .filter(entry -> !entry.isValueNull() && !entry.isTombstone())
                .count();
        case "offHeapObjects" -> cache.getOffHeapStore().getStats().getObjects();
        case "connections" ->
            ((org.apache.geode.internal.cache.CacheServerImpl) cache.getCacheServers().get(0))
                .getAcceptor()
                .getClientServerConnectionCount();
        case "running" ->
            Thread.getAllStackTraces().values().stream()
                .filter(stack -> Arrays.toString(stack).contains("io.gridrdd.internal"))
                .count();
        case "heapUsed" -> pretendHeapUse(cache, Integer.parseInt(subject));
        case "importType" ->
            importType(cache, subject.split(" ")[0], Integer.parseInt(subject.split(" ")[1]));
        case "createFixed" -> createFixed(cache, subject);
        case "takeBucket" -> takeBucket(cache, subject.split(" ")[0], subject.split(" ")[1]);
        case "compact" -> {
          DiskStore store = cache.findDiskStore(subject);
          store.forceRoll();
          yield store.forceCompaction() ? 1 : 0;
        }
        case "holdIndex" -> IndexWriterPause.set(Boolean.parseBoolean(subject));
        case "meddle" -> {
          ReadHookCompressor.AFTER_NEXT_READ.set(() -> cache.getRegion(subject).put(0, 100L));
          yield 1;
        }
        case "heldInIndex" -> IndexWriterPause.HELD.get();
        default -> throw new IllegalArgumentException(question);
      };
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
    private static long takeBucket(InternalCache cache, String path, String server) {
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
                  .setPartitionResolver(new ResolverByTens())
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
}
