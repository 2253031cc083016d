package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.server.Heap;
import io.gridrdd.internal.server.HeapGuard;
import io.gridrdd.internal.server.JvmHeap;
import io.gridrdd.internal.server.MemoryLimits;
import java.util.concurrent.TimeUnit;
import org.apache.geode.cache.control.ResourceManager;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.offheap.MemoryAllocator;
import org.jspecify.annotations.Nullable;

/** Keeps GridRDD from filling this server's memory, on the heap and off it. */
final class GeodeMemory {
  /** How long a batch is taken to need from its reservation until it is stored. */
  private static final long TRANSIT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  /** Geode's message, the function's argument, the entry and the message to other members. */
  private static final int COPIES_IN_TRANSIT = 4;

  private static final Heap HEAP = new JvmHeap();
  private static final HeapGuard GUARD = new HeapGuard(HEAP, System::nanoTime);

  private static long offHeapInTransit;
  private static long transitStartNanos;

  private GeodeMemory() {}

  static long heapBytes() {
    return HEAP.maxBytes();
  }

  /** Reserves room for a batch of a region's entries. Returns why there is none, or else null. */
  static @Nullable String reserve(LocalRegion region, int bytes) {
    MemoryLimits heap = heapOf(region.getCache());
    if (!GUARD.admit((long) COPIES_IN_TRANSIT * bytes, heap.forWrites())) {
      return heap.describeShortage("heap", HEAP.retainedBytes(), bytes);
    }
    return region.getOffHeap() ? reserveOffHeap(region.getCache(), bytes) : null;
  }

  /** Reserves heap that a read needs only while it runs. */
  static boolean reserveWorkingMemory(InternalCache cache, long bytes) {
    return GUARD.admit(bytes, heapOf(cache).forReads());
  }

  private static MemoryLimits heapOf(InternalCache cache) {
    ResourceManager geode = cache.getResourceManager();
    return new MemoryLimits(
        HEAP.maxBytes(), geode.getCriticalHeapPercentage(), geode.getEvictionHeapPercentage());
  }

  private static synchronized @Nullable String reserveOffHeap(InternalCache cache, int bytes) {
    if (System.nanoTime() - transitStartNanos > TRANSIT_NANOS) {
      transitStartNanos = System.nanoTime();
      offHeapInTransit = 0;
    }
    MemoryAllocator store = cache.getOffHeapStore();
    ResourceManager geode = cache.getResourceManager();
    MemoryLimits limits =
        new MemoryLimits(
            store.getTotalMemory(),
            geode.getCriticalOffHeapPercentage(),
            geode.getEvictionOffHeapPercentage());
    if (store.getUsedMemory() + offHeapInTransit + bytes > limits.forWrites()) {
      return limits.describeShortage("off-heap memory", store.getUsedMemory(), bytes);
    }
    offHeapInTransit += bytes;
    return null;
  }

  static boolean isRunningOut(InternalCache cache) {
    return HEAP.retainedBytes() > heapOf(cache).forReads();
  }
}
