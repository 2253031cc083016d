package io.gridrdd.internal.client;

import io.gridrdd.GridException;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.wire.Census;
import java.util.List;

/** Refuses the changes that gfsh would accept and get wrong, before anything is changed. */
record GfshHazards(Grid grid, ClusterState state) {
  private static final String MOVE_TABLE =
      " If it is a table, move it: copy the tables of its namespace elsewhere with CREATE TABLE ..."
          + " AS SELECT, run DROP NAMESPACE ... CASCADE, create the namespace again, and copy them"
          + " back.";

  private GridException refusal(String verb, String path, String why) {
    return new GridException(
        "Cannot " + verb + " region " + path + " on grid " + grid.id() + ": " + why);
  }

  private static boolean isSubregion(String path) {
    return path.lastIndexOf('/') > 0;
  }

  private void checkCanBeSaved(String verb, String path) {
    if (state.configured() == null) {
      throw refusal(
          verb,
          path,
          "no running locator keeps the cluster's configuration, so a restart would undo the"
              + " change. Start a locator with enable-cluster-configuration=true.");
    }
    if (isSubregion(path)) {
      throw refusal(
          verb, path, "it is a subregion, and gfsh cannot save that change for one." + MOVE_TABLE);
    }
  }

  /** Returns the subregions elsewhere that have the same name as a top-level region. */
  private List<String> namesakesOf(String path) {
    return state
        .saved()
        .map(Census.Configured::path)
        .filter(
            other -> other.endsWith(path) && !other.equals(path) && !other.startsWith(path + "/"))
        .distinct()
        .toList();
  }

  void checkCreate(RegionChange.Create change) {
    String path = change.path();
    checkCanBeSaved("create", path);
    if (state.paths().anyMatch(path::equals)) {
      throw refusal(
          "create",
          path,
          state
              .damageTo(path)
              .map(damage -> damage + " " + ClusterState.REPAIR)
              .orElse("it exists, perhaps in another server group. Choose another name."));
    }
    List<String> namesakes = namesakesOf(path);
    if (!namesakes.isEmpty()) {
      throw refusal(
          "create",
          path,
          "it could never be dropped, because gfsh would also remove "
              + namesakes
              + " from the cluster's configuration. Choose another name, or a namespace.");
    }
    String parent = change.options().get("colocated-with");
    String group = change.options().getOrDefault("group", Census.WHOLE_CLUSTER);
    if (parent != null
        && state
            .saved(parent)
            .noneMatch(
                saved ->
                    saved.group().equals(group) || saved.group().equals(Census.WHOLE_CLUSTER))) {
      throw refusal(
          "create",
          path,
          String.format(
              "it is colocated with %s, which is not in the configuration of group %s, so no server"
                  + " would start again. Set server.group as it was for that table.",
              parent, group));
    }
  }

  void checkRedefine(String path) {
    checkCanBeSaved("alter", path);
    if (state.saved(path).findAny().isEmpty()) {
      throw refusal(
          "alter", path, "it is not in the cluster's configuration. " + ClusterState.REPAIR);
    }
  }

  /**
   * Checks regions that are to be destroyed together. A subregion may go with its top-level region.
   */
  void checkDestroy(List<String> paths) {
    for (String path : paths) {
      if (paths.stream().noneMatch(other -> path.startsWith(other + "/") && !isSubregion(other))) {
        checkCanBeSaved("destroy", path);
        checkNoNamesake(path);
      }
      checkNoDependents(path, paths);
      List<String> away =
          state.running(path).flatMap(region -> region.holdersAway().stream()).distinct().toList();
      if (!away.isEmpty()) {
        throw refusal(
            "destroy",
            path,
            String.format(
                "a member that has files of it is away, and could not start again or would bring"
                    + " its rows back: %s. Start that member first. If it is gone for good, run in"
                    + " gfsh: destroy region --name=%s",
                away, path));
      }
    }
  }

  private void checkNoNamesake(String path) {
    List<String> namesakes = namesakesOf(path);
    if (!namesakes.isEmpty()) {
      throw refusal(
          "destroy",
          path,
          String.format(
              "gfsh would also remove %s from the cluster's configuration. Empty this table with"
                  + " TRUNCATE TABLE, or first get rid of that subregion.%s",
              namesakes, MOVE_TABLE));
    }
  }

  private void checkNoDependents(String path, List<String> going) {
    List<String> inside =
        state
            .running()
            .map(Census.Running::path)
            .filter(other -> other.startsWith(path + "/") && !going.contains(other))
            .distinct()
            .toList();
    if (!inside.isEmpty()) {
      throw refusal(
          "destroy",
          path,
          "its subregions "
              + inside
              + " would go with it. Keep it, and empty it with TRUNCATE TABLE.");
    }
    List<String> colocated =
        state
            .saved()
            .filter(other -> other.colocatedWith().equals(path))
            .map(Census.Configured::path)
            .filter(other -> going.stream().noneMatch(gone -> (other + "/").startsWith(gone + "/")))
            .distinct()
            .toList();
    if (!colocated.isEmpty()) {
      throw refusal(
          "destroy",
          path,
          colocated + " are colocated with it. Drop them first, or use INSERT OVERWRITE.");
    }
  }
}
