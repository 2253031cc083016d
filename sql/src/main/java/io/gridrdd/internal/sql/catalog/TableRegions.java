package io.gridrdd.internal.sql.catalog;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.DdlLock;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.wire.Access;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Creates, redefines and destroys the regions that store tables. Each change is made under the
 * region's DDL lock, so that two drivers cannot change one region at once.
 */
record TableRegions(ConfiguredGrids grids) {
  Optional<PlannedRegion> find(String path) {
    return grids.find(path, Access.READ);
  }

  <T> T underDdlLock(String path, Supplier<T> change) {
    return DdlLock.holding(grids.singleGrid(), path, change);
  }

  /** Creates a region and opens it. The caller must hold the region's DDL lock. */
  PlannedRegion create(RegionChange.Create change) {
    String path = change.path();
    try {
      grids.singleGrid().change(change);
    } catch (GridException failure) {
      // The command may have created the region on only some servers. Such a region is destroyed,
      // provided that it has this statement's definition and no entries.
      try {
        find(path)
            .filter(
                region ->
                    region.layout().traits().table().definition().equals(change.definition())
                        && region.layout().entries() == 0)
            .ifPresent(this::destroy);
      } catch (GridException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
    return grids.open(path, Access.READ);
  }

  void redefine(String path, UnaryOperator<StoredTableDefinition> change) {
    underDdlLock(
        path,
        () -> {
          PlannedRegion region = grids.open(path, Access.WRITE);
          StoredTableDefinition old =
              StoredTableDefinition.of(region)
                  .filter(unused -> !region.layout().traits().table().hasOtherListeners())
                  .orElseThrow(
                      () ->
                          new GridException(
                              "Cannot alter "
                                  + region
                                  + ": it was not made by CREATE TABLE, or has been given cache"
                                  + " listeners, which this would remove. Its columns follow its"
                                  + " data; write rows with the new column."));
          region.grid().change(new RegionChange.Redefine(path, change.apply(old).toStored()));
          return region;
        });
  }

  /** Returns the path of the region that a region is colocated with, or an empty string. */
  String colocatedWith(String path) {
    return find(path)
        .map(region -> region.layout().traits().table().colocatedWith())
        .filter(parent -> !parent.isEmpty())
        .map(ConfiguredGrids::pathOf)
        .orElse("");
  }

  boolean drop(String path) {
    return underDdlLock(
        path,
        () -> {
          Optional<PlannedRegion> region = find(path);
          region.ifPresent(this::destroy);
          return region.isPresent();
        });
  }

  /** Destroys a region, unless it has subregions. The caller must hold the region's DDL lock. */
  void destroy(PlannedRegion region) {
    List<String> subregions =
        CatalogListing.of(grids).regions().stream()
            .filter(path -> path.startsWith(region.path() + "/"))
            .toList();
    if (!subregions.isEmpty()) {
      throw new GridException(
          "Cannot drop "
              + region
              + ": its subregions "
              + subregions
              + " would go with it. Drop them first.");
    }
    region.grid().change(new RegionChange.Destroy(region.path()));
  }
}
