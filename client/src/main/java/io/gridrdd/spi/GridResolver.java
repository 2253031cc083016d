package io.gridrdd.spi;

import java.util.Map;
import java.util.Optional;

/**
 * Decides which grid to use for a region that none of the configured grids has, or that several
 * have. It is not consulted when exactly one configured grid has the region, or after {@code
 * GridContext.on(gridId)}.
 *
 * <pre>{@code
 * public final class ArchiveResolver implements GridResolver {
 *   public Optional<Location> resolve(String regionPath, Map<String, String> namedGrids) {
 *     return regionPath.startsWith("/archive/")
 *         ? Optional.of(new Location("archive", "archive-host[10334]"))
 *         : Optional.empty();
 *   }
 * }
 * }</pre>
 *
 * <p>To register an implementation, give it a public constructor without parameters, and put its
 * class name in the file {@code META-INF/services/io.gridrdd.spi.GridResolver} in the job's jar. If
 * there are several resolvers, the first that returns a location decides.
 */
public interface GridResolver {
  /**
   * The grid that has a region. It need not be one of the configured grids.
   *
   * @param gridId the id that selects the grid's settings, {@code spark.gridrdd.grid.<id>.*}
   * @param locators the grid's locators, such as {@code host1[10334],host2[10334]}
   */
  record Location(String gridId, String locators) {}

  /**
   * Returns the grid that has a region. It is usually called on the driver, but a task calls it too
   * when only the task knows which region it writes.
   *
   * <p>An exception that this method throws fails the operation that needed the region. That
   * operation fails with a {@link io.gridrdd.GridException} if no resolver returns a location, or
   * if the grid that is returned does not have the region.
   *
   * @param regionPath the region's full path, such as {@code /sales/orders}
   * @param namedGrids the locators of each configured grid, by grid id
   * @return the grid, or empty to leave the decision to the next resolver
   */
  Optional<Location> resolve(String regionPath, Map<String, String> namedGrids);
}
