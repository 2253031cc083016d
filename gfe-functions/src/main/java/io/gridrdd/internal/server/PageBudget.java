package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.wire.Fault;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Keeps the pages that a server builds and sends within a tenth of its heap, however many tasks ask
 * at once. A page that does not fit waits for another to be sent.
 */
final class PageBudget {
  /** A page's buffer doubles as it grows, and the old one is still there while it is copied. */
  private static final int BUFFERS_PER_PAGE = 3;

  private static final long WAIT_SECONDS = 10;

  private final long heapBytes;
  private final Semaphore kilobytes;

  PageBudget(long heapBytes) {
    this.heapBytes = heapBytes;
    kilobytes = new Semaphore((int) (heapBytes / 10 / 1024), true);
  }

  /** One call's part of the budget, which it holds until its reply has been sent. */
  final class Share implements AutoCloseable {
    private int held;

    /** Waits for room, and returns how many bytes the page may have. */
    int take(int wantedBytes) {
      int bytes = Math.max(1, Math.min(wantedBytes, Limits.transferBytes(heapBytes)));
      int needed = BUFFERS_PER_PAGE * (bytes >> 10);
      try {
        if (kilobytes.tryAcquire(needed, WAIT_SECONDS, TimeUnit.SECONDS)) {
          held += needed;
          return bytes;
        }
      } catch (InterruptedException stopping) {
        Thread.currentThread().interrupt();
      }
      throw new Fault(Fault.Kind.TRANSIENT, "other scans use all the memory that it has for pages");
    }

    @Override
    public void close() {
      kilobytes.release(held);
    }
  }
}
