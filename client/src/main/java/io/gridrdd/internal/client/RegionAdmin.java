package io.gridrdd.internal.client;

import io.gridrdd.GridException;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.wire.Census;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The only way to create, alter or destroy a region. It holds the grid's lock, refuses what gfsh
 * would get wrong, and reads the outcome back, because gfsh may answer OK when it has saved
 * nothing. A change that did not reach both the servers and the configuration is undone.
 */
public final class RegionAdmin {
  /**
   * The locks of this thread's statement, by connection, so that its steps need not take them
   * again.
   */
  private static final ThreadLocal<Map<Object, DdlLock>> HELD =
      ThreadLocal.withInitial(HashMap::new);

  private final Grid grid;

  private final DdlLock lock;

  private RegionAdmin(Grid grid, DdlLock lock) {
    this.grid = grid;

    this.lock = lock;
  }

  /**
   * Runs a statement while no other changes the grid's regions. Calls may nest.
   *
   * @param path a region that the user must be allowed to manage
   */
  public static <T> T exclusively(Grid grid, String path, Function<RegionAdmin, T> statement) {
    DdlLock outer = HELD.get().get(grid.connection());
    if (outer != null) {
      return statement.apply(new RegionAdmin(grid, outer));
    }
    DdlLock lock = DdlLock.acquire(grid, path);
    HELD.get().put(grid.connection(), lock);
    try {
      return statement.apply(new RegionAdmin(grid, lock));
    } finally {
      HELD.get().remove(grid.connection());
      lock.release();
    }
  }

  /** Describes all regions. Like creating or destroying one, this needs DATA:MANAGE on all. */
  public ClusterState state() {
    return ClusterState.ofAll(grid);
  }

  public void create(RegionChange.Create change) {
    String path = change.path();
    new GfshHazards(grid, state()).checkCreate(change);
    runOrUndo(
        change,
        change.definition(),
        () -> {
          // A region of this name that another has just made with gfsh has another definition.
          String digest = Census.digestOf(change.definition());
          if (state().running(path).anyMatch(region -> region.digest().equals(digest))) {
            destroyOne(path);
          }
        });
  }

  /** Gives a region another table definition. It must have been opened under this lock. */
  public void redefine(PlannedRegion region, String definition) {
    String path = region.path();
    ClusterState before = ClusterState.ofReadable(grid);
    new GfshHazards(grid, before).checkRedefine(path);
    List<String> groups =
        before
            .saved(path)
            .map(Census.Configured::group)
            .filter(group -> !group.equals(Census.WHOLE_CLUSTER))
            .distinct()
            .toList();
    String old = region.layout().traits().table().definition();
    runOrUndo(
        new RegionChange.Redefine(path, definition, groups),
        definition,
        () -> {
          if (problemWith(path, old).isPresent()) {
            lock.renew();
            grid.change(new RegionChange.Redefine(path, old, groups));
            check(path, old);
          }
        });
  }

  private void runOrUndo(RegionChange change, String definition, Runnable undo) {
    lock.renew();
    try {
      grid.change(change);
      check(change.path(), definition);
    } catch (GridException failure) {
      try {
        undo.run();
      } catch (GridException alsoFailed) {
        throw new GridException(
            failure.getMessage() + " Undoing the change failed too. " + alsoFailed.getMessage(),
            failure);
      }
      throw failure;
    }
  }

  private void check(String path, String definition) {
    Optional<String> problem = problemWith(path, definition);
    if (problem.isPresent()) {
      throw ClientErrors.changeNotMade(grid, path, problem.get());
    }
  }

  /** Says why the region is not running and saved with this definition. */
  private Optional<String> problemWith(String path, String definition) {
    ClusterState now = ClusterState.ofReadable(grid);
    String digest = Census.digestOf(definition);
    return now.damageTo(path)
        .or(
            () ->
                Optional.of("the change was not made.")
                    .filter(
                        unused ->
                            now.saved(path).noneMatch(saved -> saved.digest().equals(digest))));
  }

  /** Throws if {@link #destroy} would refuse these regions. */
  public void checkDestroyable(List<String> paths) {
    new GfshHazards(grid, state()).checkDestroy(paths);
  }

  /** Destroys regions, after checking all of them. */
  public void destroy(List<String> paths) {
    ClusterState before = state();
    new GfshHazards(grid, before).checkDestroy(paths);
    List<String> left = new ArrayList<>(paths);
    while (!left.isEmpty()) {
      // Subregions and colocated regions go before their parents.
      String next =
          left.stream()
              .filter(
                  path ->
                      before
                          .saved()
                          .noneMatch(
                              child ->
                                  child.colocatedWith().equals(path)
                                      && left.contains(child.path())))
              .filter(path -> left.stream().noneMatch(other -> other.startsWith(path + "/")))
              .findFirst()
              .orElseThrow();
      destroyOne(next);
      left.remove(next);
    }
  }

  /** A destruction cannot be undone, so only the outcome counts, and not what gfsh answers. */
  private void destroyOne(String path) {
    lock.renew();
    GridException failure = null;
    try {
      grid.change(new RegionChange.Destroy(path));
    } catch (GridException reported) {
      failure = reported;
    }
    ClusterState after = state();
    if (after.running(path).findAny().isPresent()) {
      throw failure != null
          ? failure
          : ClientErrors.changeNotMade(grid, path, "servers still run it.");
    }
    // A subregion leaves the configuration with its top-level region.
    if (path.lastIndexOf('/') == 0 && after.saved(path).findAny().isPresent()) {
      throw ClientErrors.destroyedButConfigured(grid, path, failure);
    }
  }
}
