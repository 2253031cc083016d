package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.DdlLockRequest;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Who may change which region just now. A reservation runs out, as its holder may die. */
final class DdlLocks {
  private static final int LONGEST_MILLIS = 600_000;

  private record Held(long holder, long endNanos) {}

  private final Map<String, Held> byPath = new HashMap<>();

  synchronized boolean grant(String path, DdlLockRequest request) {
    long now = System.nanoTime();
    byPath.values().removeIf(held -> held.endNanos - now <= 0);
    // SQL takes names that differ only in case for one table.
    String name = path.toLowerCase(Locale.ROOT);
    Held held = byPath.get(name);
    if (held != null && held.holder != request.holder()) {
      return false;
    }
    long nanos = TimeUnit.MILLISECONDS.toNanos(Math.min(request.millis(), LONGEST_MILLIS));
    byPath.put(name, new Held(request.holder(), now + nanos));
    return true;
  }
}
