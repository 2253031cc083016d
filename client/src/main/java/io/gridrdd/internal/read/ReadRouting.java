package io.gridrdd.internal.read;

import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.wire.Slice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which copy of a bucket a read goes to. */
final class ReadRouting {
  private ReadRouting() {}

  /**
   * Chooses the server to read a slice from. Returns null if the bucket exists but no suitable copy
   * is reachable.
   *
   * @param onPrimary whether only the primary copy will do, as for a delete
   */
  static @Nullable Server serverFor(
      RegionClient region,
      RegionLayout layout,
      Slice slice,
      @Nullable Server preferred,
      boolean onPrimary) {
    List<RegionLayout.Copy> copies =
        layout.copiesContinuing(slice.bucket(), slice.expected()).stream()
            // If eviction destroys entries, the copies of a bucket differ. The primary is then
            // used, as it is the copy that ordinary Geode clients write to.
            .filter(copy -> copy.primary() || !(onPrimary || layout.setup().evictsEntries()))
            .toList();
    if (copies.isEmpty()
        && (slice.expected() != null || layout.createdBuckets().get(slice.bucket()))) {
      return null;
    }
    // Any server can confirm that a bucket has not been created.
    List<Server> servers =
        copies.isEmpty()
            ? layout.servers()
            : copies.stream().map(RegionLayout.Copy::server).toList();
    if (preferred != null && servers.contains(preferred) && !region.isSuspect(preferred)) {
      return preferred;
    }
    List<Server> primaries =
        copies.stream()
            .filter(copy -> copy.primary() && !region.isSuspect(copy.server()))
            .map(RegionLayout.Copy::server)
            .toList();
    return region.choose(primaries.isEmpty() ? servers : primaries);
  }
}
