package io.gridrdd.internal.server.geode;

import io.gridrdd.GridException;
import io.gridrdd.internal.server.ClosedPackages;
import io.gridrdd.internal.stored.TypeCollector;
import java.lang.reflect.InaccessibleObjectException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.geode.cache.DiskStoreFactory;
import org.apache.geode.cache.EvictionAlgorithm;
import org.apache.geode.cache.util.ObjectSizer;
import org.apache.geode.internal.cache.EntryEventImpl;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.size.Sizeable;
import org.apache.geode.pdx.PdxInstance;
import org.jspecify.annotations.Nullable;

/**
 * Detects keys that Geode would accept and later fail on, so that they can be refused before
 * anything changes. Jobs and the doctor both get their messages from here.
 */
final class KeyHazards {

  /**
   * The packages that Geode needs open to measure a PdxInstance. Its error names only the first
   * that is closed, so both are suggested.
   */
  private static final List<String> PACKAGES_OF_PDX_KEYS =
      List.of("java.base/java.util", "java.base/java.util.concurrent.atomic");

  private final LocalRegion region;
  private final GeodeTypes types;

  /** The name of the region's disk store if the PDX types are persisted in it too, or else null. */
  private final @Nullable String sharedDiskStore;

  private final boolean evictsBySize;

  KeyHazards(LocalRegion region) {
    this.region = region;
    InternalCache cache = region.getCache();
    types = new GeodeTypes(cache);
    String own = orDefault(region.getAttributes().getDiskStoreName());
    boolean isShared =
        region.getDataPolicy().withPersistence()
            && cache.getPdxPersistent()
            && own.equals(orDefault(cache.getPdxDiskStore()));
    sharedDiskStore = isShared ? own : null;
    EvictionAlgorithm eviction = region.getEvictionAttributes().getAlgorithm();
    evictsBySize = eviction.isLRUHeap() || eviction.isLRUMemory();
  }

  private static String orDefault(@Nullable String diskStore) {
    return Objects.requireNonNullElse(diskStore, DiskStoreFactory.DEFAULT_DISK_STORE_NAME);
  }

  /** Throws if storing an entry under this key would fail halfway, or harm the server. */
  void checkStorable(Object key) {
    checkRecoverable(key);
    ObjectSizer sizer = evictsBySize ? region.getEvictionAttributes().getObjectSizer() : null;
    if (evictsBySize && !(key instanceof Sizeable)) {
      refuseIf(
          whyUnmeasurable(key, Objects.requireNonNullElse(sizer, ObjectSizer.DEFAULT), "store"));
    }
  }

  /** Throws if removing this key would fail halfway, or harm the server. */
  void checkRemovable(Object key) {
    refuseIf(whyNotRemovable(key));
  }

  private static void refuseIf(@Nullable String reason) {
    if (reason != null) {
      throw new GridException(reason);
    }
  }

  /**
   * Returns why a key cannot be removed, or null if it can. A removal leaves a tombstone, and Geode
   * measures the tombstone's key by reflection.
   */
  @Nullable String whyNotRemovable(Object key) {
    boolean keepsTombstones =
        region.getConcurrencyChecksEnabled()
            && (region.getScope().isDistributed() || region.getDataPolicy().withPersistence());
    return keepsTombstones ? whyUnmeasurable(key, ObjectSizer.DEFAULT, "delete") : null;
  }

  private @Nullable String whyUnmeasurable(Object key, ObjectSizer sizer, String verb) {
    try {
      sizer.sizeof(key);
      return null;
    } catch (InaccessibleObjectException closed) {
      Set<String> packages =
          new TreeSet<>(key instanceof PdxInstance ? PACKAGES_OF_PDX_KEYS : List.of());
      packages.addAll(ClosedPackages.namedIn(String.valueOf(closed.getMessage())));
      return "Geode cannot "
          + verb
          + " keys of class "
          + classOf(key)
          + " in region "
          + region.getFullPath()
          + ": it measures them by reflection, which Java does not allow. Start the servers with "
          + packages.stream().map(ClosedPackages::optionToOpen).collect(Collectors.joining(" and "))
          + ", or use strings or whole numbers as keys.";
    }
  }

  /** Throws if this key, or the tombstone that its removal leaves, would be unreadable on disk. */
  void checkRecoverable(Object key) {
    if (blocksRecovery(key)) {
      throw new GridException(
          String.format(
              "A key of class %s would keep the server from starting again: %s Use strings or"
                  + " numbers as keys, or give the region a disk store of its own, with gfsh's"
                  + " 'create disk-store' and 'create region --disk-store'.",
              classOf(key), recoveryCause()));
    }
  }

  boolean mayBlockRecovery() {
    return sharedDiskStore != null;
  }

  /** Returns a warning if this existing key will keep the server from restarting, or else null. */
  @Nullable String recoveryWarning(Object key) {
    return !blocksRecovery(key)
        ? null
        : "Region "
            + region.getFullPath()
            + " has keys that will keep its servers from starting again: "
            + recoveryCause()
            + " Before any server stops, copy the entries to a region on another disk store, and"
            + " destroy this region.";
  }

  private String recoveryCause() {
    return "Geode cannot recover PDX keys from disk store "
        + sharedDiskStore
        + ", because that store also holds the PDX types that it needs to read them.";
  }

  /** Whether the key, as this server would write it to disk, refers to a PDX type or enum. */
  private boolean blocksRecovery(Object key) {
    if (sharedDiskStore == null || key instanceof String || key instanceof Number) {
      return false;
    }
    byte[] stored = EntryEventImpl.serialize(key);
    TypeCollector used = new TypeCollector(types);
    used.collect(stored, 0, stored.length);
    return !used.table().isEmpty();
  }

  private static String classOf(Object key) {
    return key instanceof PdxInstance pdx ? pdx.getClassName() : key.getClass().getName();
  }
}
