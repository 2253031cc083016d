package io.gridrdd.internal.wire;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One server's reply to a {@link CensusRequest}: the regions that it runs, and those that the
 * cluster's configuration would give the servers at their next start.
 *
 * @param server the server's name, for messages
 * @param groups the groups whose configuration this server loads, with {@link #WHOLE_CLUSTER}
 * @param serversAway the stopped servers that have disk files, as in {@link TableOrigin}
 * @param configured in the order in which a starting server creates them. Null if they were not
 *     asked for, or if no running locator keeps a configuration.
 */
public record Census(
    String server,
    List<String> groups,
    List<Running> running,
    List<Long> serversAway,
    @Nullable List<Configured> configured) {
  /** Geode's name for the group that every server is in. */
  public static final String WHOLE_CLUSTER = "cluster";

  /**
   * A region that the server runs.
   *
   * @param digest the {@link #digestOf} of its table definition
   * @param holdersAway the stopped members that have files of the region
   */
  public record Running(String path, String digest, List<String> holdersAway) {}

  /**
   * One {@code <region>} of a group's configuration.
   *
   * @param colocatedWith the path of its colocation parent, or empty
   */
  public record Configured(String group, String path, String digest, String colocatedWith) {}

  /**
   * Returns a short text that differs between definitions, and is empty for none. A census has no
   * definitions, because a user who may manage a region need not be allowed to read it.
   */
  public static String digestOf(String definition) {
    return definition.isEmpty()
        ? ""
        : UUID.nameUUIDFromBytes(definition.getBytes(StandardCharsets.UTF_8)).toString();
  }

  public Optional<Running> find(String path) {
    return running.stream().filter(region -> region.path().equals(path)).findAny();
  }
}
