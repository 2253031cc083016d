package io.gridrdd.internal.sql.catalog;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionAdmin;
import io.gridrdd.internal.settings.Secrets;
import io.gridrdd.internal.stored.FormatVersion;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.wire.Access;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Stores the catalog's objects that are not described by a region: external tables, views,
 * functions and namespaces.
 *
 * <p>These objects form one JSON document. Like a table's definition, the document is stored in the
 * configuration of a region, here the empty region {@link #REGION}. It therefore survives whatever
 * the cluster's configuration survives, and only a user with DATA:MANAGE can change it. The
 * document is encoded in Base64, so no name or text reaches a gfsh command.
 */
public final class MetadataStore {
  /** The path of the empty region whose configuration holds the JSON document. */
  public static final String REGION = "/gridrdd_metadata";

  private static final int VERSION = 1;
  private static final int MAX_BYTES = 1 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern LOGIN_OR_TLS = Pattern.compile("(?is)(security|ssl)[.-].*");

  /**
   * The kind of object that an entry describes. The names of these constants are part of the stored
   * format.
   */
  public enum Kind {
    EXTERNAL_TABLE,
    VIEW,
    FUNCTION,
    /** A namespace of release 0.2.0, which is a region. The entry counts only while that exists. */
    NAMESPACE,
    /** A namespace that has no region. */
    SCHEMA
  }

  private final ConfiguredGrids grids;
  private final Runnable checkWritable;

  private MetadataStore(ConfiguredGrids grids, Runnable checkWritable) {
    this.grids = grids;
    this.checkWritable = checkWritable;
  }

  public static MetadataStore of(ConfiguredGrids grids) {
    return new MetadataStore(grids, () -> {});
  }

  /** Returns a store that runs a check before each change. */
  MetadataStore guardedBy(Runnable check) {
    return new MetadataStore(grids, check);
  }

  static boolean isSecret(String optionName) {
    return LOGIN_OR_TLS.matcher(optionName).matches() || Secrets.areSuggestedBy(optionName);
  }

  /**
   * Refuses an option or a property whose name suggests a secret, because other users of the grid
   * could read the stored value.
   */
  public static void checkNotSecret(String name, String owner) {
    if (isSecret(name)) {
      throw new GridException(
          String.format(
              "Cannot keep %s with %s: other users of the grid could read it. Leave it out, and"
                  + " give logins and TLS settings in each application's Spark configuration.",
              name, owner));
    }
  }

  /**
   * A snapshot of the store's entries. Names match in any letter case, and keep the spelling with
   * which they were first stored.
   */
  static final class Contents {
    /**
     * The entries by kind and then by name. A kind is a string and not a {@link Kind}, so that
     * kinds added by a later release are preserved when this release rewrites the document.
     */
    private final Map<String, Map<String, Map<String, String>>> byKind = new TreeMap<>();

    Map<String, Map<String, String>> of(Kind kind) {
      return of(kind.name());
    }

    private Map<String, Map<String, String>> of(String kind) {
      return byKind.computeIfAbsent(kind, unused -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
    }
  }

  public Optional<Map<String, String>> find(Kind kind, String name) {
    return Optional.ofNullable(read().of(kind).get(name));
  }

  /**
   * Stores an entry. Returns false, and changes nothing, if there is one already and {@code
   * replace} is false.
   */
  public boolean put(Kind kind, String name, Map<String, String> entry, boolean replace) {
    return change(
        contents -> {
          if (!replace && contents.of(kind).containsKey(name)) {
            return false;
          }
          contents.of(kind).put(name, new TreeMap<>(entry));
          return true;
        });
  }

  /** Removes an entry. Returns false if there is none. */
  public boolean remove(Kind kind, String name) {
    return change(contents -> contents.of(kind).remove(name) != null);
  }

  /** Removes, in one change, a namespace and everything that is stored in it. */
  void removeNamespace(String path) {
    String prefix = path.toLowerCase(Locale.ROOT) + "/";
    change(
        contents -> {
          contents.of(Kind.NAMESPACE).remove(path);
          contents.of(Kind.SCHEMA).remove(path);
          for (Kind kind : Kind.values()) {
            contents
                .of(kind)
                .keySet()
                .removeIf(name -> name.toLowerCase(Locale.ROOT).startsWith(prefix));
          }
          return true;
        });
  }

  private Contents read() {
    return read(grids.singleGrid().overview().regions());
  }

  /** Reads the store, which is empty to a user who may not read its region. */
  Contents read(List<String> readableRegions) {
    return readableRegions.contains(REGION)
        ? contentsOf(grids.find(REGION, Access.READ))
        : new Contents();
  }

  private boolean change(Predicate<Contents> edit) {
    checkWritable.run();
    return RegionAdmin.exclusively(
        grids.singleGrid(),
        REGION,
        admin -> {
          Optional<PlannedRegion> region = grids.find(REGION, Access.READ);
          Contents contents = contentsOf(region);
          if (!edit.test(contents)) {
            return false;
          }
          String stored = encode(contents);
          if (region.isPresent()) {
            admin.redefine(region.get(), stored);
          } else {
            // It is in no server group, so that every driver sees the same catalog.
            admin.create(
                new RegionChange.Create(REGION, Map.of("type", "REPLICATE"), false, stored));
          }
          return true;
        });
  }

  private static Contents contentsOf(Optional<PlannedRegion> region) {
    return region
        .map(found -> decode(found.layout().traits().table().definition()))
        .orElseGet(Contents::new);
  }

  static String encode(Contents contents) {
    try {
      byte[] json =
          JSON.writeValueAsBytes(
              new TreeMap<>(Map.of("storeVersion", VERSION, "entries", contents.byKind)));
      Limits.check(
          "The size in bytes of the grid's external tables, views and functions",
          json.length,
          MAX_BYTES,
          "Drop those that are not used.");
      return Base64.getUrlEncoder().withoutPadding().encodeToString(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Contents decode(String stored) {
    try {
      JsonNode root = JSON.readTree(Base64.getUrlDecoder().decode(stored));
      FormatVersion.check(
          "The metadata in " + REGION, root.required("storeVersion").asInt(), VERSION);
      Contents contents = new Contents();
      JSON.convertValue(
              root.required("entries"),
              new TypeReference<Map<String, Map<String, Map<String, String>>>>() {})
          .forEach((kind, entries) -> contents.of(kind).putAll(entries));
      return contents;
    } catch (IOException | IllegalArgumentException e) {
      throw new GridException(
          "The metadata in "
              + REGION
              + " is damaged. Destroy that region with gfsh, and create the external tables, views"
              + " and functions again.",
          e);
    }
  }
}
