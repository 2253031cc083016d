package io.gridrdd.internal.transport;

import io.gridrdd.GridException;
import java.util.Map;
import java.util.stream.Collectors;

/** A change to a cluster's configuration. Every part of its command is checked to be plain data. */
public sealed interface RegionChange {
  String path();

  /** The gfsh command that makes it. */
  String command();

  /** The command for a client that uses only one server group; the group is empty for all. */
  default String commandFor(String serverGroup) {
    boolean isForGroup = !serverGroup.isEmpty() && !(this instanceof Destroy);
    return command() + (isForGroup ? option("group", serverGroup) : "");
  }

  private static String option(String name, String value) {
    if (!value.matches("-\\d+|(?!-)/?[A-Za-z0-9_.-]+(/[A-Za-z0-9_.-]+)*")) {
      throw new GridException(
          "Invalid "
              + name
              + " '"
              + value
              + "'. Use only ASCII letters, digits, hyphens, underscores and dots, and no hyphen"
              + " first.");
    }
    return " --" + name + "=" + value;
  }

  private static String definitionListener(String definition) {
    option("definition", definition);
    return " --cache-listener=io.gridrdd.internal.server.geode.TableDefinition{'definition':'"
        + definition
        + "'}";
  }

  /**
   * Makes a region.
   *
   * @param options gfsh's, by name
   * @param hasRoutedKeys whether keys start with their bucket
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
          + definitionListener(definition);
    }
  }

  /** Replaces a region's table definition, and any other cache listener. */
  record Redefine(String path, String definition) implements RegionChange {
    @Override
    public String command() {
      return "alter region" + option("name", path) + definitionListener(definition);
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
