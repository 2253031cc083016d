package io.gridrdd.internal.mapping;

import com.google.common.base.Suppliers;
import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.StoredMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Converts to a map. A PDX value or a JSON object becomes a map of its fields. */
final class MapConverter extends StoredValueConverter {
  private final Supplier<StoredValueConverter> keys;
  private final Supplier<StoredValueConverter> values;

  MapConverter(TypeToken<?> type, String description) {
    super(type, description);
    keys = Suppliers.memoize(() -> to(UserClasses.keyType(type), "a key of " + description));
    values = Suppliers.memoize(() -> to(UserClasses.valueType(type), "a value of " + description));
  }

  @Override
  Object convertNonNull(Object stored) {
    StoredMap source = entriesOf(stored);
    Map<@Nullable Object, @Nullable Object> converted = new LinkedHashMap<>();
    boolean isUnchanged = raw.isInstance(stored);
    for (int i = 0; i < source.keys().size(); i++) {
      Object key = keys.get().convert(source.keys().get(i));
      Object value = values.get().convert(source.values().get(i));
      isUnchanged &= key == source.keys().get(i) && value == source.values().get(i);
      converted.put(key, value);
    }
    Map<?, ?> map =
        isUnchanged
            ? (Map<?, ?>) stored
            : ContainerFactory.map(raw, keys.get().raw, source, converted);
    if (map.size() != source.keys().size()) {
      throw mismatch(stored);
    }
    return map;
  }

  private StoredMap entriesOf(Object stored) {
    if (stored instanceof StoredMap map) {
      return map;
    }
    if (stored instanceof Map<?, ?> map) {
      return new StoredMap(
          DsCode.HASH_MAP, null, new ArrayList<>(map.keySet()), new ArrayList<>(map.values()));
    }
    if (!(stored instanceof PdxRecord record)) {
      throw mismatch(stored);
    }
    return record.toMap();
  }
}
