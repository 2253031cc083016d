package io.gridrdd.internal.client;

import io.gridrdd.GridException;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.InspectKeysRequest;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionSetup.EntryExpiry;
import io.gridrdd.internal.wire.RegionSetup.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Decides from the servers' reports whether a region can be read and written with exact results.
 * Jobs and the doctor both use this class, so that they agree.
 */
public final class RegionRules {
  private RegionRules() {}

  /**
   * Throws unless the region is one consistent set of data. That is so if it is partitioned, if
   * some server has a full replica, or if it is a local region on exactly one server.
   */
  static void checkUsable(TopologyDiscovery discovery) {
    String region = "region " + discovery.path() + " on grid " + discovery.grid().id();
    List<RegionSetup> storing =
        discovery.setups().filter(setup -> setup.storage() != Storage.NONE).toList();
    if (storing.stream().anyMatch(setup -> setup.storage() == Storage.LOCAL)) {
      checkOnlyHolder(discovery, region, storing.size());
    } else if (storing.stream().noneMatch(setup -> setup.storage() == Storage.SHARED)) {
      throw whyNoHolder(discovery, region, storing);
    }
  }

  /**
   * Throws unless exactly one server can have this local region. Each server's local region has
   * separate data, and merging them would give wrong results.
   */
  private static void checkOnlyHolder(TopologyDiscovery discovery, String region, int holders) {
    if (holders > 1 || discovery.hasSharedAddresses()) {
      throw ClientErrors.localOnSeveralServers(region, holders);
    }
    if (!discovery.allUnanswered().isEmpty()) {
      Fault first = discovery.allUnanswered().get(0);
      throw new Fault(
          first.kind(),
          String.format(
              "Cannot use %s: its scope is local, and a server that did not answer may have data of"
                  + " its own. %s",
              region, first.getMessage()));
    }
  }

  /** Explains why no server has a full copy, and whether waiting for one may help. */
  private static Fault whyNoHolder(
      TopologyDiscovery discovery, String region, List<RegionSetup> partial) {
    boolean mayComeBack =
        !discovery.failures().isEmpty()
            || discovery.setups().anyMatch(setup -> !setup.holders().isEmpty());
    if (partial.isEmpty() || mayComeBack) {
      return new Fault(
          Fault.Kind.TRANSIENT,
          String.format(
              "No server that answers holds the data of %s%s%s. Start a member that stores it, as a"
                  + " partitioned or replicated region.",
              region,
              discovery.unansweredNote(),
              partial.isEmpty() ? ": they have only proxies of it" : ""));
    }
    return new Fault(
        Fault.Kind.REFUSED,
        String.format(
            "Cannot use %s: %s",
            region,
            partial.stream().anyMatch(RegionSetup::evictsEntries)
                ? "its eviction destroys entries on each server separately, so the copies differ"
                    + " and none is known to be whole. Evict with overflow-to-disk, or make the"
                    + " region partitioned."
                : "it is no replicate, so each server has only the entries that it has received and"
                    + " kept, and the copies differ. Make it partitioned or replicated, with no"
                    + " local-destroy or local-invalidate expiry."));
  }

  /**
   * Throws if a server has reported that it cannot remove some of the region's keys. A statement
   * that may delete any row calls this before it changes anything.
   */
  public static void checkRemovable(PlannedRegion region) {
    String refusal = region.layout().setup().removalRefusal();
    if (refusal != null) {
      throw new GridException(refusal);
    }
  }

  /** Throws if the settings give rows a time to live, and some server would not expire them. */
  public static void checkTimeToLive(PlannedRegion region) {
    EntryExpiry expiry = region.layout().setup().entryExpiry();
    if (region.setting(Setting.TIME_TO_LIVE) == 0 || expiry == EntryExpiry.ENABLED) {
      return;
    }
    throw ClientErrors.cannotExpire(region, expiry);
  }

  /**
   * Returns warnings about problems that do not prevent a read, but may harm a job or the servers.
   */
  public static List<String> warnings(PlannedRegion region) {
    RegionLayout layout = region.layout();
    List<String> warnings = new ArrayList<>();
    for (Server server : layout.servers()) {
      warnings.addAll(region.grid().call(server, region.path(), new InspectKeysRequest()));
    }
    Optional.ofNullable(layout.setup().removalRefusal()).ifPresent(warnings::add);
    if (layout.setup().evictsEntries()) {
      warnings.add(
          region.path()
              + " destroys entries when it evicts them, so a scan may not find all that was saved."
              + " To keep them, evict with overflow-to-disk.");
    }
    return warnings;
  }
}
