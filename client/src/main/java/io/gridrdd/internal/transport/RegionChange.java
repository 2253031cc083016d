package io.gridrdd.internal.transport;

import io.gridrdd.GridException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A change to a cluster's regions, expressed as a gfsh command. Every name and value in the command
 * is restricted to plain characters, so that it cannot add options of its own.
 */
public sealed interface RegionChange {
  String path();

  /** Returns the gfsh command that makes the change. */
  String command();

  private static String option(String name, String value) {
    if (!value.matches("-\\d+|(?!-)/?[A-Za-z0-9_.-]+(/[A-Za-z0-9_.-]+)*")) {
      throw new GridException(
          String.format(
              "Invalid %s '%s'. Use only ASCII letters, digits, hyphens, underscores and dots, and"
                  + " no hyphen first.",
              name, value));
    }
    return " --" + name + "=" + value;
  }

  /**
   * Returns the option that stores a table's definition with its region. The definition is the
   * parameter of a cache listener, which Geode keeps in the cluster's configuration.
   */
  private static String definitionListener(String definition) {
    option("definition", definition);
    return " --cache-listener=io.gridrdd.internal.server.geode.TableDefinition{'definition':'"
        + definition
        + "'}";
  }

  /**
   * Creates a region for a table.
   *
   * @param options the options of gfsh's {@code create region}, by name
   * @param hasRoutedKeys whether each key starts with its bucket, which needs the table resolver
   * @param definition the table's encoded definition, or empty for a region that is no table
   */
  record Create(String path, Map<String, String> options, boolean hasRoutedKeys, String definition)
      implements RegionChange {
    @Override
    public String command() {
      return "create region"
          + option("name", path)
          + options.entrySet().stream()
              .map(each -> option(each.getKey(), each.getValue()))
              .collect(Collectors.joining())
          + (hasRoutedKeys
              ? " --partition-resolver=io.gridrdd.internal.server.geode.TableResolver"
              : "")
          + (definition.isEmpty() ? "" : definitionListener(definition));
    }
  }

  /**
   * Replaces a region's table definition. This also removes any other cache listener.
   *
   * @param groups the server groups whose configurations have the region, or none if the whole
   *     cluster's has it
   */
  record Redefine(String path, String definition, List<String> groups) implements RegionChange {
    @Override
    public String command() {
      groups.forEach(group -> option("group", group));
      return "alter region"
          + option("name", path)
          + definitionListener(definition)
          + (groups.isEmpty() ? "" : " --group=" + String.join(",", groups));
    }
  }

  /** Removes a region and its data. */
  record Destroy(String path) implements RegionChange {
    @Override
    public String command() {
      return "destroy region" + option("name", path);
    }
  }
}
