package io.gridrdd.internal.settings;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.NameSuggestions;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The configured grids, and the settings at three levels: the Spark session, one grid, and one call
 * chain. A call's value overrides the grid's, which overrides the session's, which overrides the
 * default. Names are case-insensitive. Instances are immutable once created.
 */
public final class Settings implements Serializable {
  public static final String PREFIX = "spark.gridrdd.";
  public static final String GRID_PREFIX = "spark.gemfire-grid.";

  /**
   * The prefix of extra credentials. Spark hides a setting from its UI and event log if the name
   * contains "secret".
   */
  public static final String SECRET_PREFIX = "security.secret.";

  private static final long serialVersionUID = 1L;
  private static final String SNAPPY_GRID_PREFIX = "spark.snappydata.connector.gemfire-grid.";
  private static final String PER_GRID = "grid.";

  private final Map<String, String> locators = new TreeMap<>();
  private final Map<String, String> session = new HashMap<>();
  private final Map<String, Map<String, String>> byGrid = new HashMap<>();
  private final Map<String, String> call = new HashMap<>();

  private Settings() {}

  /** Extracts and validates GridRDD's settings from a Spark configuration, ignoring all others. */
  public static Settings of(Map<String, String> configuration) {
    Settings settings = new Settings();
    Map<String, String> seen = new HashMap<>();
    configuration.forEach(
        (name, value) -> {
          String key = settings.put(name.strip(), value, settings.session);
          String earlier = key == null ? null : seen.putIfAbsent(key, name);
          if (earlier != null
              && !value.strip().equals(requireNonNull(configuration.get(earlier)).strip())) {
            throw new GridException(
                String.format(
                    "Settings %s and %s are one setting, with two values. Remove one.",
                    earlier, name));
          }
        });
    return settings;
  }

  /** Returns a copy with one more setting. The name may omit {@code spark.gridrdd.}. */
  public Settings with(String name, String value) {
    Settings copy = new Settings();
    copy.locators.putAll(locators);
    copy.session.putAll(session);
    byGrid.forEach((id, values) -> copy.byGrid.put(id, new HashMap<>(values)));
    copy.call.putAll(call);
    if (copy.put(name.strip(), value, copy.call) == null) {
      copy.put(PREFIX + name.strip(), value, copy.call);
    }
    return copy;
  }

  /**
   * Stores a value at the given level, unless its name is a grid's or is specific to one grid.
   * Returns the setting's canonical name, or null if it is not a GridRDD setting.
   */
  private @Nullable String put(String name, String value, Map<String, String> level) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (String prefix : List.of(GRID_PREFIX, SNAPPY_GRID_PREFIX)) {
      if (lower.startsWith(prefix)) {
        Address.parseList(name, value);
        locators.put(gridId(name.substring(prefix.length())), value);
        return GRID_PREFIX + gridId(name.substring(prefix.length()));
      }
    }
    if (!lower.startsWith(PREFIX)) {
      return null;
    }
    int start = PREFIX.length();
    Map<String, String> target = level;
    int idEnd = lower.indexOf('.', start + PER_GRID.length());
    if (lower.startsWith(PER_GRID, start) && idEnd > 0) {
      target =
          byGrid.computeIfAbsent(
              gridId(lower.substring(start + PER_GRID.length(), idEnd)), unused -> new HashMap<>());
      start = idEnd + 1;
    }
    String key = checkedKey(name, start, value);
    String replaced = target.put(key, value);
    if (key.equals(Setting.SECURITY_USERNAME.key())
        && replaced != null
        && !replaced.strip().equals(value.strip())) {
      target.keySet().removeIf(Settings::isUsersSecret);
    }
    return lower.substring(0, start) + key;
  }

  private static String checkedKey(String name, int start, String value) {
    String key = name.substring(start).toLowerCase(Locale.ROOT);
    if (key.startsWith(SECRET_PREFIX)) {
      return SECRET_PREFIX + name.substring(start + SECRET_PREFIX.length());
    }
    Setting setting = Setting.named(key);
    if (setting == null) {
      throw new GridException(
          String.format(
              "Unknown setting %s. %s",
              name,
              NameSuggestions.forName(
                  key, Arrays.stream(Setting.values()).map(Setting::key).toList())));
    }
    setting.type().parse(name, value);
    return key;
  }

  /** Returns the canonical form of a grid id as a user typed it. */
  public static String gridId(String typed) {
    return typed.strip().toLowerCase(Locale.ROOT);
  }

  /** Returns the locators of each configured grid, by id. */
  public Map<String, String> grids() {
    return Collections.unmodifiableMap(locators);
  }

  /**
   * Returns the grids, their own settings and the call's settings, under names that {@link #with}
   * accepts. The session's general settings are left out, as a table reads those for itself.
   */
  public Map<String, String> toOptions() {
    Map<String, String> all = new HashMap<>(call);
    locators.forEach((id, addresses) -> all.put(GRID_PREFIX + id, addresses));
    byGrid.forEach(
        (id, values) ->
            values.forEach((key, value) -> all.put(PREFIX + PER_GRID + id + "." + key, value)));
    return all;
  }

  /** Returns true if this lower-case name belongs to GridRDD's settings rather than to a table. */
  public static boolean isSetting(String name) {
    return Setting.named(name) != null
        || Stream.of(SECRET_PREFIX, PREFIX, GRID_PREFIX, SNAPPY_GRID_PREFIX)
            .anyMatch(name::startsWith);
  }

  /** Returns the ids that appear in {@code spark.gridrdd.grid.<id>.*} settings. */
  public Set<String> gridsWithSettings() {
    return byGrid.keySet();
  }

  /** Merges the three levels into the values that apply to one grid. */
  public GridSettings forGrid(String id) {
    Map<String, String> values = new TreeMap<>(session);
    for (Map<String, String> level : List.of(byGrid.getOrDefault(id, Map.of()), call)) {
      if (level.containsKey(Setting.SECURITY_USERNAME.key())) {
        values.keySet().removeIf(Settings::isUsersSecret);
      }
      values.putAll(level);
    }
    return new GridSettings(values);
  }

  /**
   * Returns true for a password or another credential. These are dropped when a higher level names
   * a user, so that this user is not logged in with another's secrets.
   */
  public static boolean isUsersSecret(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    return key.equals(Setting.SECURITY_PASSWORD.key()) || key.startsWith(SECRET_PREFIX);
  }

  @Override
  public String toString() {
    return "Settings" + locators;
  }
}
