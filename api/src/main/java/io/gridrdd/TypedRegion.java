package io.gridrdd;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;

/**
 * A region's entries, read and changed from this JVM with no Spark job. Each entry changes
 * atomically, but a call on several does not. It is thread-safe.
 *
 * @param <K> the keys, of the class that the region has them in
 * @param <V> the values
 */
public interface TypedRegion<K, V> {
  /** The value of a key. No cache loader is run. */
  Optional<V> get(K key);

  /** Adds or overwrites entries, and gives their number. */
  long put(Map<? extends K, ? extends V> entries);

  /**
   * Adds entries, and gives their number.
   *
   * @throws GridException if any key exists already; the other entries are still added
   */
  long insert(Map<? extends K, ? extends V> entries);

  /** Overwrites the entries whose keys exist, and gives their number. */
  long update(Map<? extends K, ? extends V> entries);

  /** Removes keys, and gives the number that existed. */
  long delete(Collection<? extends K> keys);

  /** Adds or overwrites one entry, and gives 1. */
  default long put(K key, V value) {
    return put(Collections.singletonMap(key, value));
  }

  /** Adds one entry and gives 1, or throws if its key exists. */
  default long insert(K key, V value) {
    return insert(Collections.singletonMap(key, value));
  }

  /** Overwrites one entry and gives 1, or gives 0 if its key does not exist. */
  default long update(K key, V value) {
    return update(Collections.singletonMap(key, value));
  }

  /** Removes one key and gives 1, or gives 0 if it does not exist. */
  default long delete(K key) {
    return delete(Collections.singletonList(key));
  }
}
