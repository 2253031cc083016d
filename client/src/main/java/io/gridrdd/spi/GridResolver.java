package io.gridrdd.spi;

import java.util.Map;
import java.util.Optional;

/**
 * Finds the grid of a region that no named grid has, or that several have. Name an implementation
 * in {@code META-INF/services/io.gridrdd.spi.GridResolver}. A call to {@code on(gridId)} bypasses
 * it.
 */
public interface GridResolver {
  /**
   * A grid, which need not be among the named ones.
   *
   * @param gridId the id under which its own settings are found
   * @param locators as in {@code spark.gemfire-grid.<id>}
   */
  record Location(String gridId, String locators) {}

  /**
   * Says where a region is, or declines.
   *
   * @param regionPath the full path, such as {@code /sales/orders}
   * @param namedGrids the locators of the grids that the settings name, by id
   */
  Optional<Location> resolve(String regionPath, Map<String, String> namedGrids);
}
