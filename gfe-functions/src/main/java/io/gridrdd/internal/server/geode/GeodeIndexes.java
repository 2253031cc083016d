package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.server.IndexProbe;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.geode.cache.query.Index;
import org.apache.geode.cache.query.QueryService;
import org.apache.geode.cache.query.internal.index.CompactRangeIndex;
import org.apache.geode.cache.query.internal.index.IndexManager;
import org.apache.geode.cache.query.internal.index.IndexStore.IndexStoreEntry;
import org.apache.geode.cache.query.internal.index.MemoryIndexStore;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.pdx.internal.PdxString;
import org.jspecify.annotations.Nullable;

/**
 * Gets candidates out of Geode's range indexes, where they are surely a superset of the matches and
 * cheaper than a scan. No value is touched, as it would be by OQL.
 */
final class GeodeIndexes {
  private static final int ALWAYS_WORTH_IT = 64;
  private static final int ENTRIES_PER_PROBE = 8;
  private static final int ENTRIES_PER_CANDIDATE = 4;

  private enum TextKeys {
    STRINGS,
    ASCII_PDX_STRINGS,
    UNTRUSTED
  }

  private record Audit(long changes, TextKeys keys) {}

  private static final Map<Index, Audit> AUDITS = Collections.synchronizedMap(new WeakHashMap<>());

  private final LocalRegion data;
  private final CompactRangeIndex index;
  private final MemoryIndexStore store;

  private GeodeIndexes(LocalRegion data, CompactRangeIndex index, MemoryIndexStore store) {
    this.data = data;
    this.index = index;
    this.store = store;
  }

  static @Nullable Collection<RegionEntry> candidates(
      LocalRegion data, int size, IndexProbe probe) {
    IndexManager manager = data.getIndexManager();
    if (manager == null
        || !manager.isIndexMaintenanceTypeSynchronous()
        || probe.ranges().size() > Math.max(ALWAYS_WORTH_IT, size / ENTRIES_PER_PROBE)) {
      return null;
    }
    for (Object each : manager.getIndexes()) {
      if (each instanceof CompactRangeIndex index
          && index.isValid()
          && index.isPopulated()
          && covers(index, probe)
          && index.getIndexStorage() instanceof MemoryIndexStore store) {
        try {
          return new GeodeIndexes(data, index, store)
              .read(probe, Math.max(ALWAYS_WORTH_IT, size / ENTRIES_PER_CANDIDATE));
        } catch (ClassCastException | IllegalArgumentException | NoSuchElementException unusable) {
          // Its keys are of another type, the range is inverted, or it changed under the walk.
          return null;
        }
      }
    }
    return null;
  }

  /** Whether it indexes that field of the region's values, rather than of its keys or entries. */
  private static boolean covers(CompactRangeIndex index, IndexProbe probe) {
    String[] sources = index.getCanonicalizedIteratorDefinitions();
    return sources.length == 1
        && sources[0].matches("/[^.\\[(]+")
        && index.getCanonicalizedIndexedExpression().equals("index_iter1." + probe.path());
  }

  private @Nullable Collection<RegionEntry> read(IndexProbe probe, int most) {
    long changes = changes();
    Set<RegionEntry> found = Collections.newSetFromMap(new IdentityHashMap<>());
    boolean isText = probe.ranges().stream().anyMatch(range -> range.low() instanceof String);
    TextKeys keys = isText ? textKeys(changes) : TextKeys.STRINGS;
    if (keys == TextKeys.UNTRUSTED) {
      return null;
    }
    for (IndexProbe.Range range : probe.ranges()) {
      if (!add(
          store.iterator(key(range.low(), keys), true, key(range.high(), keys), true, null),
          found,
          most)) {
        return null;
      }
    }
    if (probe.includesMissing()) {
      // OQL reads an absent field as undefined, or as the default of some other version's field.
      for (Object missing :
          isText
              ? List.of(IndexManager.NULL, QueryService.UNDEFINED)
              : List.of(IndexManager.NULL, QueryService.UNDEFINED, 0L)) {
        if (!add(store.get(missing), found, most)) {
          return null;
        }
      }
    }
    // An entry that moves within the index during the walk can be missed.
    return changes() == changes ? found : null;
  }

  private long changes() {
    return index.getStatistics().getNumUpdates()
        + (data.getVersionVector() == null ? 0 : data.getVersionVector().getCurrentVersion());
  }

  private static Object key(Object bound, TextKeys keys) {
    return keys == TextKeys.ASCII_PDX_STRINGS && bound instanceof String text
        ? new PdxString(text)
        : bound;
  }

  private boolean add(Iterator<IndexStoreEntry> entries, Set<RegionEntry> found, int most) {
    while (found.size() <= most && entries.hasNext()) {
      RegionEntry entry = data.getRegionMap().getEntry(entries.next().getDeserializedRegionKey());
      if (entry != null) {
        found.add(entry);
      }
    }
    return found.size() <= most;
  }

  /**
   * PdxString's order is not transitive once some keys are ASCII and some are not, and then even an
   * equality can miss in the index. So the keys are checked, again only after a change.
   */
  private TextKeys textKeys(long changes) {
    Audit audit = AUDITS.get(index);
    if (audit == null || audit.changes() != changes) {
      Set<TextKeys> seen = EnumSet.noneOf(TextKeys.class);
      for (Iterator<IndexStoreEntry> keys = store.getKeysIterator();
          !seen.contains(TextKeys.UNTRUSTED) && keys.hasNext(); ) {
        Object key = keys.next().getDeserializedKey();
        seen.add(
            key instanceof String
                ? TextKeys.STRINGS
                : key instanceof PdxString && isAscii(key.toString())
                    ? TextKeys.ASCII_PDX_STRINGS
                    : TextKeys.UNTRUSTED);
      }
      audit = new Audit(changes, seen.size() == 1 ? seen.iterator().next() : TextKeys.UNTRUSTED);
      AUDITS.put(index, audit);
    }
    return audit.keys();
  }

  private static boolean isAscii(String text) {
    return text.chars().allMatch(c -> c > 0 && c < 0x80);
  }
}
