package io.gridrdd.internal.client;

import com.google.common.base.Splitter;
import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.spi.GridResolver;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The grids that the settings name. It finds which of them has a region, and so is where every read
 * and write starts.
 *
 * @param chosenId the grid that the user chose with {@code on(gridId)}, or null to search them all
 */
public record ConfiguredGrids(Settings settings, @Nullable String chosenId)
    implements Serializable {
  /** Reads the grids and settings from a Spark configuration. */
  public static ConfiguredGrids of(Map<String, String> configuration) {
    return new ConfiguredGrids(Settings.of(configuration), null);
  }

  /** Checks that there is a grid to talk to, without connecting. */
  private void validate() {
    // Looking for resolvers searches every jar, so it is done only if the settings alone would be
    // an error.
    boolean allGridsAreNamed =
        !settings.grids().isEmpty()
            && settings.grids().keySet().containsAll(settings.gridsWithSettings());
    if (!allGridsAreNamed && resolvers().findAny().isEmpty()) {
      if (settings.grids().isEmpty()) {
        throw noGrid();
      }
      settings.gridsWithSettings().forEach(this::named);
    }
  }

  /** Returns a copy that uses only the named grid, or throws if there is no such grid. */
  public ConfiguredGrids on(String gridId) {
    return new ConfiguredGrids(settings, named(Settings.gridId(gridId)).id());
  }

  public ConfiguredGrids with(String name, String value) {
    return new ConfiguredGrids(settings.with(name, value), chosenId);
  }

  private static GridException noGrid() {
    return new GridException(
        "No locator is configured. Set "
            + Settings.GRID_PREFIX
            + "main=host[port] in the Spark configuration.");
  }

  private Grid named(String id) {
    String locators = settings.grids().get(id);
    if (locators == null) {
      throw ClientErrors.unknownGrid(id, settings.grids().keySet());
    }
    return new Grid(id, locators, settings);
  }

  private static Stream<GridResolver> resolvers() {
    return ServiceLoader.load(GridResolver.class).stream().map(ServiceLoader.Provider::get);
  }

  /** Returns the grids to search for a region: the chosen one, or else all of them. */
  public List<Grid> candidates() {
    validate();
    return chosenId != null
        ? List.of(named(chosenId))
        : settings.grids().keySet().stream().map(this::named).toList();
  }

  /** Turns a region's name as a user wrote it, such as {@code orders}, into its full path. */
  public static String pathOf(String region) {
    List<String> names = Splitter.on('/').trimResults().omitEmptyStrings().splitToList(region);
    if (names.isEmpty()) {
      throw new GridException(
          "The region's name is empty. Give one, such as orders or /sales/orders.");
    }
    return "/" + String.join("/", names);
  }

  /**
   * Returns the grid for an operation that cannot choose one by looking for a region, such as
   * creating a table. Throws if several are configured and none was chosen.
   */
  public Grid singleGrid() {
    List<Grid> grids = candidates();
    if (grids.size() != 1) {
      throw grids.isEmpty()
          ? noGrid()
          : new GridException(
              "There are several grids: "
                  + NameSuggestions.abbreviate(settings.grids().keySet())
                  + ". Choose one with the option grid.");
    }
    return grids.get(0);
  }

  /**
   * Looks for a region on the {@linkplain #singleGrid single grid}. The result is empty only if
   * every server answered that it has no such region.
   */
  public Optional<PlannedRegion> find(String region, Access access) {
    try {
      TopologyDiscovery discovery =
          TopologyDiscovery.forPlanning(singleGrid(), pathOf(region), access);
      if (discovery.foundRegion()) {
        return Optional.of(
            new PlannedRegion(discovery.grid(), discovery.path(), access, discovery.layout()));
      }
      discovery.checkAllAnswered();
      return Optional.empty();
    } catch (Fault fault) {
      throw fault.toPublic();
    }
  }

  /** Returns the table options that make the SQL data source use the same grids and settings. */
  public Map<String, String> toOptions() {
    Map<String, String> options = settings.toOptions();
    if (chosenId != null) {
      options.put("grid", chosenId);
    }
    return options;
  }

  /**
   * Finds the grid that has a region, and asks its servers where the buckets are. A {@link
   * GridResolver} is consulted if no grid or several grids have it.
   *
   * @throws GridException if the region is missing, is on several grids, or cannot be used
   */
  public PlannedRegion open(String region, Access access) {
    try {
      return locate(pathOf(region), access);
    } catch (Fault fault) {
      throw fault.toPublic();
    }
  }

  private PlannedRegion locate(String path, Access access) {
    List<TopologyDiscovery> discoveries =
        candidates().stream()
            .map(grid -> TopologyDiscovery.forPlanning(grid, path, access))
            .toList();
    List<TopologyDiscovery> found =
        discoveries.stream().filter(TopologyDiscovery::foundRegion).toList();
    if (found.size() != 1 && chosenId == null) {
      Optional<GridResolver.Location> location =
          resolvers()
              .flatMap(resolver -> resolver.resolve(path, settings.grids()).stream())
              .findFirst();
      if (location.isPresent()) {
        discoveries =
            List.of(
                TopologyDiscovery.forPlanning(
                    new Grid(
                        Settings.gridId(location.get().gridId()),
                        location.get().locators(),
                        settings),
                    path,
                    access));
        found = discoveries.stream().filter(TopologyDiscovery::foundRegion).toList();
      }
    }
    if (found.size() > 1) {
      throw ClientErrors.regionOnSeveralGrids(path, ids(found));
    }
    if (found.isEmpty()) {
      discoveries.forEach(TopologyDiscovery::checkAllAnswered);
      Set<String> others =
          discoveries.stream().flatMap(TopologyDiscovery::otherRegions).collect(Collectors.toSet());
      throw discoveries.isEmpty()
          ? noGrid()
          : ClientErrors.unknownRegion(path, ids(discoveries), others);
    }
    return new PlannedRegion(found.get(0).grid(), path, access, found.get(0).layout());
  }

  private static String ids(List<TopologyDiscovery> discoveries) {
    return discoveries.stream()
        .map(discovery -> discovery.grid().id())
        .collect(Collectors.joining(", "));
  }
}
