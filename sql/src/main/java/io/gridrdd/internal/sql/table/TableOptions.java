package io.gridrdd.internal.sql.table;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.mapping.EntityAnnotations;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.settings.Secrets;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.settings.SettingType;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.sql.schema.RawColumns;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The validated options of a table. Names may be in any letter case. Connection settings are kept
 * apart from the table's own options, so that {@link #toString} never shows a password.
 */
public final class TableOptions implements Serializable {
  public static final String REGION = "region.path";
  public static final String KEY_CLASS = "key.class";
  public static final String VALUE_CLASS = "value.class";
  public static final String AS_PDX = "data.as.pdx";
  public static final String GRID = "grid";
  public static final String MAX_SCAN = "pdxtype.maxscan";
  public static final String SELECTOR = "column.selector";
  public static final String MAX_ROWS = "max.rows.restrict";
  public static final String PRIMARY_KEY = "primary.key.column.name";
  public static final String IDENTITY = "pdx.identity.fields";
  public static final String READ_ONLY = "read.only";

  public static final String OVERWRITE_MODE = "partitionoverwritemode";

  private static final long serialVersionUID = 1L;
  private static final String PATH = "path";
  private static final List<String> TABLE_OPTIONS =
      List.of(
          REGION,
          KEY_CLASS,
          VALUE_CLASS,
          AS_PDX,
          GRID,
          MAX_SCAN,
          SELECTOR,
          MAX_ROWS,
          PRIMARY_KEY,
          IDENTITY,
          READ_ONLY);
  private static final Map<String, String> ALIASES =
      Map.of("regionpath", REGION, "keyclass", KEY_CLASS, "valueclass", VALUE_CLASS);

  /** Names that Spark and its metastores add on their own. They are ignored, not refused. */
  private static final Pattern ADDED_BY_SPARK =
      Pattern.compile(
          "provider|owner|comment|location|external|is_managed_location|collation|table_type|checkpointlocation|queryname|transient_lastddltime|numfiles|totalsize|spark\\.sql\\..*|__.*");

  private final Map<String, String> tableOptions = new TreeMap<>();
  private final Map<String, String> settings = new TreeMap<>();

  private boolean isInCatalog;
  private @Nullable String tableId;

  private TableOptions() {}

  /**
   * Returns a copy for a table of GridCatalog. Only such a table can report its partitioning,
   * because Spark looks the bucket function up in the table's catalog.
   */
  public TableOptions inCatalog() {
    TableOptions copy = with(Map.of());
    copy.isInCatalog = true;
    return copy;
  }

  public boolean isInCatalog() {
    return isInCatalog;
  }

  /** Returns a copy that writes only to this table, and to no later one of the same name. */
  public TableOptions boundTo(PlannedRegion region) {
    TableOptions copy = with(Map.of());
    copy.tableId = region.layout().traits().table().id();
    return copy;
  }

  /** Returns false if these options are bound to another table than the one that a region holds. */
  public boolean isFor(PlannedRegion region) {
    return tableId == null || tableId.equals(region.layout().traits().table().id());
  }

  public static TableOptions of(Map<String, String> given) {
    return new TableOptions().with(given);
  }

  /**
   * Returns a copy with more options, which override the present ones. A different user name also
   * discards the present user's secrets.
   */
  public TableOptions with(Map<String, String> given) {
    TableOptions merged = new TableOptions();
    Map<String, String> valuesByName = new HashMap<>();
    merged.isInCatalog = isInCatalog;
    merged.tableId = tableId;
    merged.tableOptions.putAll(tableOptions);
    given.forEach(
        (written, value) -> {
          String name = written.strip().replaceFirst("(?i)^option\\.", "");
          String lower = name.toLowerCase(Locale.ROOT);
          String key = ALIASES.getOrDefault(lower, lower);
          if (!value.equals(valuesByName.computeIfAbsent(key, unused -> value))) {
            throw new GridException(
                "Option " + key + " is given twice, with two values. Remove one.");
          }
          if (TABLE_OPTIONS.contains(key) || key.equals(PATH) || key.equals(OVERWRITE_MODE)) {
            merged.tableOptions.put(key, value.strip());
          } else if (Settings.isSetting(key)) {
            merged.settings.put(
                key.startsWith(Settings.SECRET_PREFIX) ? name : key, HiddenValues.reveal(value));
          } else if (CreationOptions.NAMES.contains(key)) {
            throw TableErrors.creationOptionOutsideCatalog(name);
          } else if (!isAddedBySpark(key)) {
            throw TableErrors.unknownOption(name, TABLE_OPTIONS);
          }
        });
    String user = Setting.SECURITY_USERNAME.key();
    boolean isAnotherUser =
        settings.containsKey(user)
            && !merged.settings.getOrDefault(user, settings.get(user)).equals(settings.get(user));
    settings.forEach(
        (name, value) -> {
          if (!isAnotherUser || !Settings.isUsersSecret(name)) {
            merged.settings.putIfAbsent(name, value);
          }
        });
    // Parsing these now reports a bad value at the call that gave it.
    merged.isSet(AS_PDX);
    // Once a catalog or a table is read-only, a statement's options cannot make it writable.
    if (merged.isSet(READ_ONLY) || isSet(READ_ONLY)) {
      merged.tableOptions.put(READ_ONLY, "true");
    }
    Stream.of(MAX_SCAN, MAX_ROWS).forEach(merged::count);
    return merged;
  }

  public TableOptions without(Setting setting) {
    TableOptions copy = with(Map.of());
    copy.settings.remove(setting.key());
    return copy;
  }

  /** Returns whether a name is that of a table option or a setting. */
  public static boolean isKnown(String lowerCaseName) {
    return TABLE_OPTIONS.contains(ALIASES.getOrDefault(lowerCaseName, lowerCaseName))
        || Settings.isSetting(lowerCaseName);
  }

  public static boolean isAddedBySpark(String lowerCaseName) {
    return ADDED_BY_SPARK.matcher(lowerCaseName).matches();
  }

  /** Throws if these options forbid changes. The action completes the words "Cannot ...". */
  public void checkWritable(String action) {
    if (isSet(READ_ONLY)) {
      throw new GridException(
          String.format(
              "Cannot %s: the option %s is true. Use a catalog or a table without it.",
              action, READ_ONLY));
    }
  }

  /** Throws if an option describes the fields of rows, which raw rows do not have. */
  void checkSuitRaw(PlannedRegion region) {
    for (String option : List.of(VALUE_CLASS, AS_PDX, SELECTOR, PRIMARY_KEY, IDENTITY)) {
      if (tableOptions.containsKey(option)) {
        throw RawColumns.refusal(
            "use the option " + option + " with " + region,
            "raw rows are whole entries, of any class. Leave one of the two out");
      }
    }
  }

  public Optional<String> text(String option) {
    return Optional.ofNullable(tableOptions.get(option));
  }

  public boolean isSet(String option) {
    return text(option).map(value -> SettingType.FLAG.parse(option, value) == 1).orElse(false);
  }

  /** Returns the value of a numeric option, or 0 if it is not given. */
  public int count(String option) {
    return text(option).map(value -> SettingType.COUNT.parse(option, value)).orElse(0);
  }

  public @Nullable Class<?> type(String option) {
    return text(option)
        .map(
            name ->
                Optional.ofNullable(UserClasses.find(name, TableOptions.class))
                    .orElseThrow(() -> TableErrors.classNotFound(name, option)))
        .orElse(null);
  }

  /**
   * Returns the table's directory, if the table is in Spark's session catalog. That catalog passes
   * the directory in the option {@code path}.
   */
  public Optional<String> location() {
    return text(PATH).filter(path -> path.matches("\\w+:/.*"));
  }

  /**
   * Returns the region that is named by the option, or else by the argument of load or save, or
   * else by an annotation on the value class.
   */
  public Optional<String> namedRegion() {
    Class<?> valueClass = type(VALUE_CLASS);
    return text(REGION)
        .or(() -> text(PATH).filter(path -> location().isEmpty()))
        .or(
            () ->
                Optional.ofNullable(valueClass)
                    .map(type -> EntityAnnotations.of(type).declaredRegion()));
  }

  public String region() {
    return ConfiguredGrids.pathOf(namedRegion().orElseThrow(TableErrors::noRegion));
  }

  /** Returns the session's grids, with the settings among these options applied on top. */
  public ConfiguredGrids grids(SparkSession spark) {
    ConfiguredGrids grids = ConfiguredGrids.of(ScalaBridge.toJava(spark.conf().getAll()));
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      grids = grids.with(setting.getKey(), setting.getValue());
    }
    return text(GRID).map(grids::on).orElse(grids);
  }

  /** Returns all options and settings, secrets included, in a form that {@link #of} accepts. */
  public Map<String, String> toMap() {
    Map<String, String> all = new TreeMap<>(settings);
    all.putAll(tableOptions);
    return all;
  }

  /** Returns the options as {@link #toMap} does, but in a form that is safe for a plan to show. */
  public Map<String, String> toMapWithHiddenSecrets() {
    Map<String, String> all = toMap();
    all.replaceAll(
        (name, value) -> Secrets.areSuggestedBy(name) ? HiddenValues.hide(value) : value);
    return all;
  }

  /** Returns the name of an option that holds a secret in plain text, if there is one. */
  public static Optional<String> plainSecretIn(Map<String, String> given) {
    return given.entrySet().stream()
        .filter(
            option ->
                Secrets.areSuggestedBy(option.getKey())
                    && !HiddenValues.isStandIn(option.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  @Override
  public String toString() {
    return tableOptions.toString();
  }
}
