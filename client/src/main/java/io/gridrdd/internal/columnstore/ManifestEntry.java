package io.gridrdd.internal.columnstore;

import com.google.common.util.concurrent.Uninterruptibles;
import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.settings.Setting;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads a table's manifest, and changes it by compare-and-set. Thread-safe. */
final class ManifestEntry {
  private static final int MAX_PAUSE_MILLIS = 100;

  private final ColumnRegion region;
  private final RegionClient client;

  /** The value that was last read or stored, or null if the entry was absent. */
  private byte @Nullable [] lastSeen;

  ManifestEntry(ColumnRegion region) {
    this.region = region;
    client = new RegionClient(region.planned(), TaskHooks.NONE);
  }

  /** Returns a copy of the present manifest. */
  synchronized Manifest read() {
    lastSeen = ColumnEntries.get(client, List.of(Manifest.KEY)).get(Manifest.KEY);
    // A table's manifest is stored before any other entry, and the layout was fetched before this
    // read. So if the layout has entries or had buckets, and the manifest is absent, it was lost.
    RegionLayout layout = region.planned().layout();
    return lastSeen != null
        ? Manifest.read(lastSeen)
        : new Manifest(
            region.retentionMillis(),
            TableVersion.empty(layout.entries() > 0 || !layout.lostBuckets().isEmpty()));
  }

  synchronized boolean exists() {
    return lastSeen != null;
  }

  /**
   * Updates the manifest with a compare-and-set, and starts over if another write updated it first.
   *
   * @param change edits a copy of the manifest, and returns false if nothing is to be stored. After
   *     a lost reply, it may be given a manifest that already contains its edit.
   * @return the copy that was last passed to {@code change}
   */
  synchronized Manifest update(Predicate<Manifest> change) {
    long deadline =
        System.nanoTime()
            + TimeUnit.MILLISECONDS.toNanos(region.planned().setting(Setting.RETRY_TIMEOUT));
    for (int attempt = 0; ; attempt++) {
      Manifest manifest = read();
      if (!change.test(manifest)) {
        return manifest;
      }
      manifest.revision++;
      if (ColumnEntries.swap(region.planned(), Manifest.KEY, lastSeen, manifest.toBytes())) {
        return manifest;
      }
      if (attempt > 0 && System.nanoTime() - deadline > 0) {
        throw new ConcurrentChangeException(
            "Cannot change "
                + region.planned()
                + ": other statements keep changing it first. Run fewer writers at once.");
      }
      Uninterruptibles.sleepUninterruptibly(
          ThreadLocalRandom.current().nextInt(1 + Math.min(MAX_PAUSE_MILLIS, 5 * attempt)),
          TimeUnit.MILLISECONDS);
    }
  }
}
