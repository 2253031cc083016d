package io.gridrdd.samples;

import io.gridrdd.spi.GridResolver;
import java.util.Map;
import java.util.Optional;

/**
 * An example {@link GridResolver}. It sends each region whose name starts with "archive-" to the
 * grid named "archive", even if another grid has a region of the same name. To use it, list it in
 * {@code META-INF/services/io.gridrdd.spi.GridResolver}.
 */
public final class ArchiveResolver implements GridResolver {
  @Override
  public Optional<Location> resolve(String regionPath, Map<String, String> namedGrids) {
    return Optional.ofNullable(namedGrids.get("archive"))
        .filter(unused -> regionPath.startsWith("/archive-"))
        .map(locators -> new Location("archive", locators));
  }
}
