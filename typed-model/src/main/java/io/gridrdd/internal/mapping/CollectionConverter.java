package io.gridrdd.internal.mapping;

import com.google.common.base.Suppliers;
import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.stored.PrimitiveArrayCodec;
import io.gridrdd.internal.stored.StoredCollection;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Converts a stored array or collection to the declared one, item by item. */
final class CollectionConverter extends StoredValueConverter {
  private final Supplier<StoredValueConverter> items;

  CollectionConverter(TypeToken<?> type, String description) {
    super(type, description);
    // This is lazy because a class may be a collection of itself, which would recurse forever.
    items = Suppliers.memoize(() -> to(UserClasses.itemType(type), "an item of " + description));
  }

  @Override
  Object convertNonNull(Object stored) {
    if (raw.isInstance(stored) && raw.isArray()) {
      return stored;
    }
    List<@Nullable Object> converted = new ArrayList<>();
    StoredValueConverter item = items.get();
    boolean isUnchanged = raw.isInstance(stored);
    for (Object each : itemsOf(stored)) {
      Object value = item.convert(each);
      isUnchanged &= value == each;
      converted.add(value);
    }
    if (isUnchanged) {
      return stored;
    }
    if (raw.isArray()) {
      Object array = Array.newInstance(raw.getComponentType(), converted.size());
      for (int i = 0; i < converted.size(); i++) {
        Array.set(array, i, converted.get(i));
      }
      return array;
    }
    Collection<?> collection =
        ContainerFactory.collection(
            raw, item.raw, stored instanceof StoredCollection known ? known : null, converted);
    if (collection.size() != converted.size()) {
      throw mismatch(stored);
    }
    return collection;
  }

  private Iterable<? extends @Nullable Object> itemsOf(Object stored) {
    if (stored instanceof StoredCollection known) {
      return known.items();
    }
    if (stored instanceof Collection<?> collection) {
      return collection;
    }
    if (stored.getClass().isArray()) {
      return PrimitiveArrayCodec.itemsOf(stored);
    }
    throw mismatch(stored);
  }
}
