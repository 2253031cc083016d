package io.gridrdd.internal.server;

import java.util.Locale;

/**
 * One kind of a server's memory, heap or off-heap, with Geode's thresholds on it.
 *
 * @param criticalPercent where Geode refuses every client's writes, or 0 if it never does
 * @param evictionPercent where Geode starts to evict, or 0 if it never does
 */
public record MemoryLimits(long maxBytes, float criticalPercent, float evictionPercent) {
  private static final long MIN_SPARE_BYTES = 80 << 20;
  private static final float PERCENT_BELOW_CRITICAL = 3;

  /**
   * Returns how far GridRDD's writes may fill the memory. They stop short of the critical
   * threshold, so that the application's own writes go on. They pass the eviction threshold, or a
   * region that evicts could never be given more than fits.
   */
  public long forWrites() {
    long spare = Math.max(maxBytes / 10, Math.min(MIN_SPARE_BYTES, maxBytes / 4));
    float ceiling = criticalPercent > 0 ? criticalPercent : 100;
    long limit = Math.min(maxBytes - spare, bytesAt(ceiling - PERCENT_BELOW_CRITICAL));
    return evictionPercent > 0
        ? Math.max(limit, bytesAt(evictionPercent + (ceiling - evictionPercent) / 3))
        : limit;
  }

  /** Returns how far a read may fill the memory: half of what writes leave free. */
  public long forReads() {
    return (forWrites() + maxBytes) / 2;
  }

  private long bytesAt(double percent) {
    return (long) (maxBytes * percent / 100);
  }

  /** Explains why there is no room for more bytes. */
  public String describeShortage(String kind, long usedBytes, long moreBytes) {
    return String.format(
        Locale.ROOT,
        "%d MB of its %d MB of %s are in use, %d KB are to be added, and GridRDD fills no"
            + " more than %d MB",
        usedBytes >> 20,
        maxBytes >> 20,
        kind,
        moreBytes >> 10,
        forWrites() >> 20);
  }
}
