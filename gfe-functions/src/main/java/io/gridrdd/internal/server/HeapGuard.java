package io.gridrdd.internal.server;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Decides whether the heap has room for a batch. Geode shuts a server down at its first
 * OutOfMemoryError, and by default does nothing to prevent one.
 *
 * <p>Only a collection tells how much of a heap is in use. So the guard adds up the batches that it
 * has admitted since the last one, and has garbage collected before it refuses.
 */
public final class HeapGuard {

  /** Collections that find no room take at most one part in this many of a server's time. */
  private static final int REST_FACTOR = 20;

  private static final long MIN_REST_MILLIS = 100;

  private final Heap heap;
  private final LongSupplier nanoClock;
  private long admittedBytes;
  private long admittedAtCollection;
  private long restsUntil;

  public HeapGuard(Heap heap, LongSupplier nanoClock) {
    this.heap = heap;
    this.nanoClock = nanoClock;
    restsUntil = nanoClock.getAsLong();
  }

  /** Admits some bytes unless the heap would then exceed the limit. Returns whether it did. */
  public synchronized boolean admit(long needed, long limit) {
    if (!fits(needed, limit) && !fitsAfterCollecting(needed, limit)) {
      return false;
    }
    admittedBytes += needed;
    return true;
  }

  private boolean fits(long needed, long limit) {
    long collections = heap.collections();
    if (collections != admittedAtCollection) {
      admittedAtCollection = collections;
      admittedBytes = 0;
    }
    return heap.retainedBytes() + admittedBytes + needed <= limit;
  }

  private boolean fitsAfterCollecting(long needed, long limit) {
    if (needed > limit || nanoClock.getAsLong() - restsUntil < 0) {
      return false;
    }
    long before = heap.collectionMillis();
    heap.collectYoung();
    if (!fits(needed, limit)) {
      heap.collectOld();
    }
    if (fits(needed, limit)) {
      return true;
    }
    long rest = Math.max(MIN_REST_MILLIS, REST_FACTOR * (heap.collectionMillis() - before));
    restsUntil = nanoClock.getAsLong() + TimeUnit.MILLISECONDS.toNanos(rest);
    return false;
  }
}
