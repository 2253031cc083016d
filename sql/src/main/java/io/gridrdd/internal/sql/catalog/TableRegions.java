package io.gridrdd.internal.sql.catalog;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionAdmin;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.TableOrigin;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Finds, creates, redefines and destroys the regions that store tables. */
record TableRegions(ConfiguredGrids grids) {
  Optional<PlannedRegion> find(String region) {
    return grids.find(region, Access.READ);
  }

  /** Runs a statement about a region while no other statement changes the grid's tables. */
  <T> T exclusively(String region, Function<RegionAdmin, T> statement) {
    return RegionAdmin.exclusively(grids.singleGrid(), region, statement);
  }

  PlannedRegion create(RegionChange.Create change) {
    return exclusively(
        change.path(),
        admin -> {
          admin.create(change);
          return grids.open(change.path(), Access.READ);
        });
  }

  /** Changes the definition of a region that was opened under the grid's lock. */
  PlannedRegion redefine(PlannedRegion region, UnaryOperator<StoredTableDefinition> change) {
    RegionTraits.Table table = region.layout().traits().table();
    StoredTableDefinition old =
        StoredTableDefinition.of(region)
            .filter(unused -> !table.hasOtherListeners())
            .orElseThrow(() -> CatalogErrors.notAlterable(region));
    return exclusively(
        region.path(),
        admin -> {
          admin.redefine(region, change.apply(old).toStored(TableOrigin.of(table.definition())));
          return region;
        });
  }

  static boolean isMadeByCatalog(PlannedRegion region) {
    return !region.layout().traits().table().definition().isEmpty();
  }

  /**
   * Destroys a region, and returns false if there is none.
   *
   * @param purges whether a region that the catalog did not make may go too
   */
  boolean drop(String path, boolean purges) {
    return dropIf(
        path,
        region -> {
          if (!purges && !isMadeByCatalog(region)) {
            throw CatalogErrors.needsPurge(region);
          }
          return true;
        });
  }

  /** Drops a table that this statement made, unless another has taken its name since. */
  void discard(GemFireTable made) {
    dropIf(made.options().region(), made.options()::isFor);
  }

  private boolean dropIf(String path, Predicate<PlannedRegion> isToGo) {
    return exclusively(
        path,
        admin -> {
          boolean goes = find(path).filter(isToGo).isPresent();
          if (goes) {
            admin.destroy(List.of(path));
          }
          return goes;
        });
  }
}
