package io.gridrdd.internal.client;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.RegionSetup;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The errors of finding a region on a grid, and of using or changing it. */
final class ClientErrors {
  private ClientErrors() {}

  static GridException unknownGrid(String id, Set<String> known) {
    return new GridException(
        String.format(
            "Unknown grid %s. %sA grid is named by %s%s=host[port].",
            id, suggestions(id, known), Settings.GRID_PREFIX, id));
  }

  static GridException regionOnSeveralGrids(String path, String grids) {
    return new GridException(
        "Region " + path + " is on more than one grid: " + grids + ". Choose one with on(gridId).");
  }

  static GridException unknownRegion(String path, String grids, Set<String> others) {
    return new GridException(
        String.format(
            "Unknown region %s on grid %s. %sTo make it, run in gfsh: create region --name=%s"
                + " --type=PARTITION",
            path, grids, suggestions(path, others), path));
  }

  private static String suggestions(String name, Set<String> known) {
    return known.isEmpty() ? "" : NameSuggestions.forName(name, known) + " ";
  }

  static Fault regionMayBeElsewhere(Grid grid, String path, Set<String> others, Fault unanswered) {
    return new Fault(
        unanswered.kind(),
        String.format(
            "Cannot find region %s on grid %s. It is not on the servers that answered, but may be"
                + " on another. %s%s",
            path, grid.id(), suggestions(path, others), unanswered.getMessage()));
  }

  static ConcurrentChangeException lockLost(Grid grid, String path, @Nullable String cause) {
    return new ConcurrentChangeException(
        String.format(
            "Cannot change region %s on grid %s: this driver has lost the lock on the grid's"
                + " tables. %s Run the statement again.",
            path, grid.id(), cause));
  }

  static GridDataException keyOfAnotherClass(Object key, Set<String> known, boolean isTwin) {
    return new GridDataException(
        String.format(
            "Its key is a %s, but the region's keys are of %s, and to Geode those are other keys."
                + " Give keys of that class, for example with withKeys or a key function.%s",
            key.getClass().getName(),
            String.join(", ", known),
            isTwin ? "" : " If the region is to hold both kinds, set write.replace."));
  }

  static GridException changeNotMade(Grid grid, String path, String problem) {
    return new GridException(
        String.format(
            "Cannot change region %s on grid %s: gfsh reported no error, but %s See the locator's"
                + " log, and run the statement again.",
            path, grid.id(), problem));
  }

  static GridException destroyedButConfigured(
      Grid grid, String path, @Nullable GridException failure) {
    return new GridException(
        String.format(
            "Region %s on grid %s is destroyed, but gfsh has left it in the cluster's"
                + " configuration, so a restart would create it again. %s",
            path, grid.id(), ClusterState.REPAIR),
        failure);
  }

  static GridException bucketsLost(PlannedRegion planned, List<Integer> lost) {
    return new GridException(
        String.format(
            "No copy is left of buckets %s of %s: their data was lost after this job was planned."
                + " Reload the data and make the RDD again; give the region redundancy or"
                + " persistence to outlive a server.",
            lost, planned));
  }

  static GridException tableHasLostRows(PlannedRegion planned) {
    return new GridException(
        "The table in "
            + planned
            + " has lost rows: a server has left with the only copy of some buckets. Load it"
            + " again with INSERT OVERWRITE, or TRUNCATE it. Give a table REDUNDANCY or"
            + " PERSISTENT to outlive a server.");
  }

  static ConcurrentChangeException regionMadeAnew(PlannedRegion planned) {
    return new ConcurrentChangeException(
        "Cannot go on with "
            + planned
            + ": it was made anew, with other buckets, after this job was planned. Run the job"
            + " again.");
  }

  static Fault localOnSeveralServers(String region, int holders) {
    return new Fault(
        Fault.Kind.REFUSED,
        String.format(
            "Cannot use %s: its scope is local, so each server has data of its own, and %s. Make it"
                + " partitioned or replicated, or set server.group to a group of one server.",
            region,
            holders > 1
                ? holders + " servers have the region"
                : "several servers share one address"));
  }

  static GridException cannotExpire(PlannedRegion region, RegionSetup.EntryExpiry expiry) {
    String option = "--entry-time-to-live-custom-expiry=" + RegionSetup.EntryExpiry.CLASS_NAME;
    String alter = "alter region --name=" + region.path() + " " + option;
    return new GridException(
        "Cannot give the rows of "
            + region
            + " a "
            + Setting.TIME_TO_LIVE.key()
            + " of "
            + region.grid().settings().text(Setting.TIME_TO_LIVE)
            + ": "
            + switch (expiry) {
              case NO_STATISTICS ->
                  "the region keeps no statistics, which Geode needs for expiry and cannot turn on"
                      + " later. Create a table with the option EXPIRE 'PER ROW', or a region with"
                      + " gfsh's options --enable-statistics "
                      + option;
              case TAKEN ->
                  "the region has a custom expiry of its own, and Geode allows only one. To replace"
                      + " it, run in gfsh: "
                      + alter;
              default -> "the region does not expire entries one by one. Run in gfsh: " + alter;
            });
  }
}
