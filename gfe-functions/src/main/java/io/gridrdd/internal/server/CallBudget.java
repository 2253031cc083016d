package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.wire.Fault;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Bounds the memory of the reads that a server works on, however many tasks call at once. Their
 * decoded requests may take a twentieth of its heap, and their pages a tenth. A call that does not
 * fit waits for others to end.
 */
final class CallBudget {
  /** A page's buffer doubles as it grows, and the old one is still there while it is copied. */
  private static final int BUFFERS_PER_PAGE = 3;

  /** How much larger the boxed values of a request, in their hash tables, are than their bytes. */
  private static final int GROWTH_WHEN_DECODED = 10;

  private static final int NEGLIGIBLE_REQUEST_BYTES = 64 << 10;
  private static final long WAIT_SECONDS = 10;

  private final int maxPageBytes;
  private final Pool requests;
  private final Pool pages;

  CallBudget(long heapBytes) {
    maxPageBytes = Limits.transferBytes(heapBytes);
    requests = new Pool(heapBytes / 20);
    pages = new Pool(heapBytes / 10);
  }

  private record Pool(int kilobytes, Semaphore free) {
    Pool(long bytes) {
      this((int) (bytes / 1024), new Semaphore((int) (bytes / 1024), true));
    }

    /** Returns the permits that it took. Whoever needs more than there is waits to be alone. */
    int take(long bytes) {
      int needed = (int) Math.min(kilobytes, bytes / 1024);
      try {
        if (free.tryAcquire(needed, WAIT_SECONDS, TimeUnit.SECONDS)) {
          return needed;
        }
      } catch (InterruptedException stopping) {
        Thread.currentThread().interrupt();
      }
      throw new Fault(Fault.Kind.TRANSIENT, "other reads use all the memory that it has for them");
    }
  }

  /** One call's part of the budget, which it holds until its reply has been sent. */
  final class Share implements AutoCloseable {
    private int ofRequests;
    private int ofPages;

    /** Waits for room to decode a request. */
    void takeRequest(int bytes, ServerStore store) {
      if (bytes > NEGLIGIBLE_REQUEST_BYTES) {
        long decoded = (long) GROWTH_WHEN_DECODED * bytes;
        ofRequests = requests.take(decoded);
        if (!store.reserveWorkingMemory(decoded)) {
          throw ServerErrors.requestTooLarge(bytes);
        }
      }
    }

    /** Waits for room, and returns how many bytes the page may have. */
    int takePage(int wantedBytes) {
      int bytes = Math.max(1, Math.min(wantedBytes, maxPageBytes));
      ofPages = pages.take((long) BUFFERS_PER_PAGE * bytes);
      return bytes;
    }

    @Override
    public void close() {
      pages.free().release(ofPages);
      requests.free().release(ofRequests);
    }
  }
}
