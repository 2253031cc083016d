package io.gridrdd.internal.settings;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The settings under {@code spark.gridrdd.}. A test checks that docs/settings.md lists each one
 * with the same description.
 */
public enum Setting {
  SPLIT_COUNT(
      SettingType.COUNT,
      null,
      "Spark partitions per server. Unset, it is 4, or more where Spark has more cores than that"
          + " fills."),
  MAX_BUCKETS_PER_PARTITION(SettingType.COUNT, null, "The most buckets in one Spark partition."),
  PAGE_BYTES(SettingType.SIZE, "4m", "The size of one reply to a scan. A task holds two."),
  BATCH_SIZE(SettingType.COUNT, "10000", "The most rows in one batch of a save or a delete."),
  BATCH_BYTES(
      SettingType.SIZE, "4m", "The size at which a batch of a save is sent. A task holds two."),
  LOOKUP_BATCH_SIZE(
      SettingType.COUNT,
      "50000",
      "The most elements in one batch of a zip or a join. Batches start small, and stay so where"
          + " matches are large."),
  OWN_CLASSES_ONLY(
      SettingType.FLAG,
      "false",
      "Whether a read passes over a stored class that the job lacks and that may be a subclass of"
          + " the wanted one, instead of failing."),
  TRUST_GRID_KEY(
      SettingType.FLAG,
      "false",
      "Whether every object in a class's @GridRegion is known to be stored under its @GridKey, so"
          + " that a condition on that field need read only those keys."),
  READ_RATE_LIMIT(
      SettingType.COUNT,
      null,
      "The most entries a second that one scan or lookup makes the grid look at, over all its"
          + " tasks."),
  WRITE_RATE_LIMIT(
      SettingType.COUNT,
      null,
      "The most rows a second that one save or delete sends, or that an SQL delete looks at, over"
          + " all its tasks."),
  WRITE_FIELDS(
      SettingType.FIELDS,
      null,
      "The only fields that a save writes, such as score,address.city. It then adds no entry."),
  WRITE_IF(
      SettingType.PRESENCE,
      null,
      "Whether a save writes only the keys that are absent, or only those that are present."),
  WRITE_IF_NEWER(
      SettingType.FIELD,
      null,
      "A field that must be greater than the stored one for a save to write over an entry."),
  WRITE_SKIP_NULLS(SettingType.FLAG, "false", "Whether a null in a save leaves the stored value."),
  WRITE_REPLACE(
      SettingType.FLAG,
      "false",
      "Whether a save is a plain put, which replaces whole values and lets the last writer win."),
  MAX_REJECTED(SettingType.LIMIT, "0", "How many bad rows a write sets aside before it fails."),
  REJECTED_PATH(
      SettingType.TEXT,
      null,
      "The folder in which a write leaves a file of its rejected rows, each with its reason."),
  TIME_TO_LIVE(
      SettingType.LIFETIME,
      null,
      "How long each row that is written lives, such as 30min or 7d. The region must allow it."),
  RAW(
      SettingType.FLAG,
      "false",
      "Whether DataFrames, tables and streams read and write keys, values and their PDX types as"
          + " stored bytes."),
  CHANGES_RESYNC(
      SettingType.FLAG,
      "false",
      "Whether a reader of changes gets the whole region again, instead of an error, when history"
          + " is lost."),
  CHANGES_FROM_NOW(
      SettingType.FLAG,
      "false",
      "Whether a new stream leaves out the entries that the region has at its start."),
  CHANGES_MAX_ROWS(SettingType.COUNT, null, "The most rows in one batch of a stream of changes."),
  SERVER_GROUP(
      SettingType.TEXT,
      null,
      "The only group of servers to connect to. They pass requests on to other members that hold"
          + " the data."),
  CONNECT_TIMEOUT(
      SettingType.TIME,
      "5s",
      "How long a locator or a server has to accept a connection, or to describe a region."),
  CALL_TIMEOUT(
      SettingType.TIME, "60s", "How long a server has to answer with a page, or to apply a batch."),
  RETRY_TIMEOUT(SettingType.TIME, "90s", "How long a task goes on retrying without any progress."),
  SECURITY_USERNAME(SettingType.TEXT, null, "The user to log in as."),
  SECURITY_PASSWORD(SettingType.SECRET, null, "That user's password."),
  SECURITY_AUTH_INIT(
      SettingType.TEXT,
      null,
      "The class name of a Geode AuthInitialize, or of a static method that gives one."),
  SSL_ENABLED(
      SettingType.FLAG,
      null,
      "Whether to use TLS. Unset, it is used if a key store or a trust store is set."),
  SSL_COMPONENTS(
      SettingType.TEXT, "locator,server", "What speaks TLS, as in Geode's ssl-enabled-components."),
  SSL_KEYSTORE(
      SettingType.TEXT,
      null,
      "The path of the client's key store, on the driver and on every executor."),
  SSL_KEYSTORE_PASSWORD(SettingType.SECRET, null, "The key store's password."),
  SSL_TRUSTSTORE(
      SettingType.TEXT, null, "The path of the trust store, on the driver and on every executor."),
  SSL_TRUSTSTORE_PASSWORD(SettingType.SECRET, null, "The trust store's password."),
  SSL_VERIFY_HOSTNAME(
      SettingType.FLAG, "true", "Whether a certificate must name the host that presents it.");

  private final SettingType type;
  private final @Nullable String defaultValue;
  private final String description;

  Setting(SettingType type, @Nullable String defaultValue, String description) {
    this.type = type;
    this.defaultValue = defaultValue;
    this.description = description;
  }

  /** Returns the name without the prefix, such as {@code split.count}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '.');
  }

  public SettingType type() {
    return type;
  }

  public @Nullable String defaultValue() {
    return defaultValue;
  }

  public String description() {
    return description;
  }

  /** Returns the setting with this lower-case key, or null if there is none. */
  public static @Nullable Setting named(String key) {
    return Arrays.stream(values())
        .filter(setting -> setting.key().equals(key))
        .findAny()
        .orElse(null);
  }
}
