package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.server.IndexProbe;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import org.apache.geode.cache.query.Index;
import org.apache.geode.cache.query.QueryService;
import org.apache.geode.cache.query.internal.index.CompactRangeIndex;
import org.apache.geode.cache.query.internal.index.IndexManager;
import org.apache.geode.cache.query.internal.index.MemoryIndexStore;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.pdx.internal.PdxString;
import org.jspecify.annotations.Nullable;

/**
 * Finds candidate entries in Geode's range indexes. An index is used only if it is sure to return
 * every match, and is cheaper than a scan. This class reads the index's map directly, because
 * Geode's iterators deserialize each value.
 */
final class GeodeIndexes {
  private static final int MIN_BUDGET = 64;
  private static final int ENTRIES_PER_PROBE = 8;
  private static final int ENTRIES_PER_CANDIDATE = 4;
  private static final List<Object> NO_VALUE = List.of(IndexManager.NULL, QueryService.UNDEFINED);
  private static final Pattern REGION_VALUES = Pattern.compile("/[^.\\[(]+");
  private static final @Nullable Field ENTRIES_BY_KEY = entriesByKey();

  private enum TextKeys {
    STRINGS,
    ASCII_PDX_STRINGS,
    UNTRUSTED
  }

  private record TextKeyCheck(long changes, TextKeys keys) {}

  private static final Map<Index, TextKeyCheck> TEXT_KEY_CHECKS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final LocalRegion data;
  private final CompactRangeIndex index;

  /** The index's map. Each of its values is one entry, or a collection of entries. */
  private final NavigableMap<Object, Object> entries;

  private final int maxCandidates;
  private final Set<RegionEntry> found = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean isComplete = true;

  @SuppressWarnings("unchecked") // Geode's field is raw.
  private GeodeIndexes(LocalRegion data, CompactRangeIndex index, Field map, int maxCandidates)
      throws IllegalAccessException {
    this.data = data;
    this.index = index;
    this.maxCandidates = maxCandidates;
    entries = (NavigableMap<Object, Object>) map.get(index.getIndexStorage());
  }

  /**
   * Finds the private field that holds an index's map. Returns null if this version of Geode lacks
   * it, and no index is then used.
   */
  private static @Nullable Field entriesByKey() {
    return Arrays.stream(MemoryIndexStore.class.getDeclaredFields())
        .filter(field -> field.getName().equals("valueToEntriesMap") && field.trySetAccessible())
        .findAny()
        .orElse(null);
  }

  static @Nullable Collection<RegionEntry> candidates(
      LocalRegion data, int size, IndexProbe probe) {
    IndexManager manager = data.getIndexManager();
    if (ENTRIES_BY_KEY == null
        || manager == null
        || !manager.isIndexMaintenanceTypeSynchronous()
        || probe.ranges().size() > Math.max(MIN_BUDGET, size / ENTRIES_PER_PROBE)) {
      return null;
    }
    for (Object each : manager.getIndexes()) {
      if (each instanceof CompactRangeIndex index
          && index.isValid()
          && index.isPopulated()
          && covers(index, probe)) {
        try {
          return new GeodeIndexes(
                  data, index, ENTRIES_BY_KEY, Math.max(MIN_BUDGET, size / ENTRIES_PER_CANDIDATE))
              .read(probe);
        } catch (IllegalAccessException | ClassCastException | IllegalArgumentException unusable) {
          // The index's keys are of another type or the range is inverted, so scan instead.
          return null;
        }
      }
    }
    return null;
  }

  /**
   * Returns whether the index is on the probe's field of the region's values, and not of its keys
   * or entries.
   */
  private static boolean covers(CompactRangeIndex index, IndexProbe probe) {
    String[] sources = index.getCanonicalizedIteratorDefinitions();
    // Geode's canonical expression makes a call such as getName(), or a map's size(), look like a
    // field, so those are ruled out.
    return sources.length == 1
        && !index.getIndexedExpression().contains("(")
        && !probe.path().endsWith(".size")
        && index.getCanonicalizedIndexedExpression().equals("index_iter1." + probe.path())
        && REGION_VALUES.matcher(sources[0]).matches();
  }

  private @Nullable Collection<RegionEntry> read(IndexProbe probe) {
    long changes = changes();
    TextKeys keys = isText(probe) ? textKeys(changes) : TextKeys.STRINGS;
    if (keys == TextKeys.UNTRUSTED) {
      return null;
    }
    gather(probe, keys);
    // A concurrent write can move an entry from one index key to another. The count of changes
    // reveals that, unless the write began before the count was taken. Such a write can hide the
    // entry from one pass but not from two, so the index is read twice.
    gather(probe, keys);
    return isComplete && found.size() <= maxCandidates && changes() == changes ? found : null;
  }

  private void gather(IndexProbe probe, TextKeys keys) {
    for (IndexProbe.Range range : probe.ranges()) {
      Object low = key(range.low(), keys);
      if (range.low().equals(range.high())) {
        add(entries.get(low));
      } else {
        for (Iterator<Object> held =
                entries.subMap(low, true, key(range.high(), keys), true).values().iterator();
            found.size() <= maxCandidates && held.hasNext(); ) {
          add(held.next());
        }
      }
    }
    if (probe.includesMissing()) {
      // The index files an absent field under undefined, or under the default value of that field
      // in another version of the PDX type.
      NO_VALUE.forEach(key -> add(entries.get(key)));
      add(isText(probe) ? null : entries.get(0L));
    }
  }

  private static boolean isText(IndexProbe probe) {
    return probe.ranges().stream().anyMatch(range -> range.low() instanceof String);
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

  private void add(@Nullable Object held) {
    if (held instanceof RegionEntry entry) {
      found.add(entry);
    } else if (held != null) {
      Iterator<?> several = ((Collection<?>) held).iterator();
      // An empty collection is a placeholder while Geode moves entries to a larger one.
      isComplete &= several.hasNext();
      while (found.size() <= maxCandidates && several.hasNext()) {
        add(several.next());
      }
    }
  }

  /**
   * Checks whether the index's text keys can be trusted. PdxString's order is not transitive when
   * only some keys are ASCII, and then even an exact lookup can miss. The result is cached until
   * the index changes.
   */
  private TextKeys textKeys(long changes) {
    TextKeyCheck check = TEXT_KEY_CHECKS.get(index);
    if (check == null || check.changes() != changes) {
      List<TextKeys> seen =
          entries.keySet().stream()
              .filter(key -> !NO_VALUE.contains(key))
              .map(GeodeIndexes::kindOf)
              .distinct()
              .limit(2)
              .toList();
      check = new TextKeyCheck(changes, seen.size() == 1 ? seen.get(0) : TextKeys.UNTRUSTED);
      TEXT_KEY_CHECKS.put(index, check);
    }
    return check.keys();
  }

  private static TextKeys kindOf(Object key) {
    if (key instanceof String) {
      return TextKeys.STRINGS;
    }
    return key instanceof PdxString && key.toString().chars().allMatch(c -> c > 0 && c < 0x80)
        ? TextKeys.ASCII_PDX_STRINGS
        : TextKeys.UNTRUSTED;
  }
}
