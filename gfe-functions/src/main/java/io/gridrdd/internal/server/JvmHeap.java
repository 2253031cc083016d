package io.gridrdd.internal.server;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** This JVM's heap, under any of the JDK's collectors. */
public final class JvmHeap implements Heap {
  /** Small enough that no collector puts it straight into the old generation. */
  private static final int FILLER_BYTES = 128 << 10;

  private final List<MemoryPoolMXBean> pools =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .toList();

  /** A concurrent collector reports its pauses apart from its cycles, though they free nothing. */
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(collector -> !collector.getName().matches(".* (Pauses|Concurrent GC)"))
          .toList();

  private final boolean hasYoungGeneration = pools.stream().anyMatch(JvmHeap::isYoung);

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the allocation.
  private volatile byte @Nullable [] filler;

  /** The JVM offers no threshold on a pool that is emptied all the time. */
  private static boolean isYoung(MemoryPoolMXBean pool) {
    return !pool.isUsageThresholdSupported();
  }

  @Override
  public long maxBytes() {
    return pools.stream()
        .filter(pool -> !isYoung(pool))
        .mapToLong(pool -> pool.getUsage().getMax())
        .filter(max -> max > 0)
        .max()
        .orElse(Runtime.getRuntime().maxMemory());
  }

  @Override
  public long retainedBytes() {
    long bytes = 0;
    for (MemoryPoolMXBean pool : pools) {
      long used = pool.getUsage().getUsed();
      MemoryUsage collected = pool.getCollectionUsage();
      // An old generation holds only survivors. Any other pool also holds all that is new.
      boolean isOld = hasYoungGeneration && !isYoung(pool);
      bytes += isOld || collected == null ? used : Math.min(used, collected.getUsed());
    }
    return bytes;
  }

  @Override
  public long collections() {
    return collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum();
  }

  @Override
  public long collectionMillis() {
    return collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum();
  }

  /** Java has no call for this, so it uses up what is left of the young generation. */
  @Override
  public void collectYoung() {
    long before = collections();
    for (long left = hasYoungGeneration ? maxBytes() : 0;
        left > 0 && collections() == before;
        left -= FILLER_BYTES) {
      filler = new byte[FILLER_BYTES];
    }
    filler = null;
  }

  /**
   * G1 marks and frees its old regions in the course of young collections. Its full collection
   * could stop a large server for so long that the cluster would expel it.
   */
  @Override
  public void collectOld() {
    if (collectors.stream().noneMatch(collector -> collector.getName().startsWith("G1"))) {
      System.gc();
    }
  }
}
