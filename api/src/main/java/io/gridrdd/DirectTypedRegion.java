package io.gridrdd;

import io.gridrdd.internal.write.DirectRegion;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/**
 * Implements {@link TypedRegion} by adding type parameters to the client's {@link DirectRegion}.
 */
record DirectTypedRegion<K, V>(DirectRegion region) implements TypedRegion<K, V> {
  @Override
  public Optional<V> get(K key) {
    return region.get(key);
  }

  @Override
  public long put(Map<? extends K, ? extends V> entries) {
    return region.put(entries);
  }

  @Override
  public long insert(Map<? extends K, ? extends V> entries) {
    return region.insert(entries);
  }

  @Override
  public long update(Map<? extends K, ? extends V> entries) {
    return region.update(entries);
  }

  @Override
  public long delete(Collection<? extends K> keys) {
    return region.delete(keys);
  }
}
