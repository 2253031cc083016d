package io.gridrdd.internal.client;

import io.gridrdd.GridException;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.InspectKeysRequest;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionSetup.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Decides, from what the servers report of a region, what can be done with it exactly. Jobs and the
 * doctor both ask here.
 */
public final class RegionRules {
  private RegionRules() {}

  /** Throws unless some servers hold the region's data whole, and no other has data beside it. */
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

  /** A local region is one set of data only if one server has it. */
  private static void checkOnlyHolder(TopologyDiscovery discovery, String region, int holders) {
    if (holders > 1 || discovery.hasSharedAddresses()) {
      throw new Fault(
          Fault.Kind.REFUSED,
          "Cannot use "
              + region
              + ": its scope is local, so each server has data of its own, and "
              + (holders > 1
                  ? holders + " servers have the region"
                  : "several servers share one address")
              + ". Make it partitioned or replicated, or set server.group to a group of one"
              + " server.");
    }
    if (!discovery.allUnanswered().isEmpty()) {
      Fault first = discovery.allUnanswered().get(0);
      throw new Fault(
          first.kind(),
          "Cannot use "
              + region
              + ": its scope is local, and a server that did not answer may have data of its own. "
              + first.getMessage());
    }
  }

  private static Fault whyNoHolder(
      TopologyDiscovery discovery, String region, List<RegionSetup> partial) {
    boolean mayComeBack =
        !discovery.failures().isEmpty()
            || discovery.setups().anyMatch(setup -> !setup.holders().isEmpty());
    if (partial.isEmpty() || mayComeBack) {
      return new Fault(
          Fault.Kind.TRANSIENT,
          "No server that answers holds the data of "
              + region
              + discovery.unansweredNote()
              + (partial.isEmpty() ? ": they have only proxies of it" : "")
              + ". Start a member that stores it, as a partitioned or replicated region.");
    }
    return new Fault(
        Fault.Kind.REFUSED,
        "Cannot use "
            + region
            + ": "
            + (partial.stream().anyMatch(RegionSetup::evictsEntries)
                ? "its eviction destroys entries on each server separately, so the copies differ"
                    + " and none is known to be whole. Evict with overflow-to-disk, or make the"
                    + " region partitioned."
                : "it is no replicate, so each server has only the entries that it has received and"
                    + " kept, and the copies differ. Make it partitioned or replicated, with no"
                    + " local-destroy or local-invalidate expiry."));
  }

  /**
   * Throws if a server is known to be unable to remove some of the region's keys. A statement that
   * may remove any row asks this before it changes one.
   */
  public static void checkRemovable(PlannedRegion region) {
    String refusal = region.layout().setup().removalRefusal();
    if (refusal != null) {
      throw new GridException(refusal);
    }
  }

  /** What does not stop a job from reading a region, but may hurt one, or the servers. */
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
