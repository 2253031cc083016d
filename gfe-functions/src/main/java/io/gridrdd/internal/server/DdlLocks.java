package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.DdlLockRequest;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * The locks that let one client at a time create, alter or drop a region. Each lock expires,
 * because its holder may die without releasing it.
 */
final class DdlLocks {
  private static final int MAX_LEASE_MILLIS = 600_000;

  private record Lease(long holder, long endNanos) {}

  private final Map<String, Lease> byPath = new HashMap<>();

  synchronized boolean grant(String path, DdlLockRequest request) {
    long now = System.nanoTime();
    byPath.values().removeIf(held -> held.endNanos - now <= 0);
    // In SQL, names that differ only in letter case are the same table.
    String name = path.toLowerCase(Locale.ROOT);
    Lease held = byPath.get(name);
    if (held != null && held.holder != request.holder()) {
      return false;
    }
    long nanos = TimeUnit.MILLISECONDS.toNanos(Math.min(request.millis(), MAX_LEASE_MILLIS));
    byPath.put(name, new Lease(request.holder(), now + nanos));
    return true;
  }
}
