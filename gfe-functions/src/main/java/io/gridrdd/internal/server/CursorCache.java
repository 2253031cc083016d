package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.Limits;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link HashOrderCursor} from one page of a scan to the next. It is only a cache: if a
 * cursor has been dropped, the scan rebuilds it with one more pass over the bucket's keys.
 */
final class CursorCache {
  private static final long IDLE_SECONDS = 20;
  private static final long MAX_ENTRIES = Math.min(8 << 20, Runtime.getRuntime().maxMemory() / 512);

  private record Key(Caller caller, long id) {}

  private final SecureRandom ids = new SecureRandom();
  private final Map<Key, HashOrderCursor<?>> oldestFirst = new LinkedHashMap<>();
  private long entries;

  /**
   * Keeps a cursor for a short time and returns its id. The id is never 0, which means no cursor.
   */
  synchronized long put(Caller caller, HashOrderCursor<?> cursor) {
    Limits.check(
        "The number of this user's open cursors on the server",
        1 + count(other -> other.user().equals(caller.user())),
        Limits.OPEN_CURSORS,
        "Run fewer tasks at once, or raise page.bytes until a bucket fits a page.");
    long id = ids.nextLong() | 1;
    oldestFirst.put(new Key(caller, id), cursor);
    entries += cursor.size();
    while (entries > MAX_ENTRIES) {
      Key oldest = oldestFirst.keySet().iterator().next();
      take(oldest.caller(), oldest.id());
    }
    // This uses the JDK's shared timer, because a thread of our own would outlive an undeploy.
    CompletableFuture.delayedExecutor(IDLE_SECONDS, TimeUnit.SECONDS, Runnable::run)
        .execute(() -> take(caller, id));
    return id;
  }

  /** Removes and returns a cursor. Returns null if it was dropped, or belongs to another caller. */
  synchronized @Nullable HashOrderCursor<?> take(Caller caller, long id) {
    HashOrderCursor<?> cursor = oldestFirst.remove(new Key(caller, id));
    entries -= cursor == null ? 0 : cursor.size();
    return cursor;
  }

  synchronized int count(Predicate<Caller> callers) {
    return (int) oldestFirst.keySet().stream().map(Key::caller).filter(callers).count();
  }
}
