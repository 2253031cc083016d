package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Decides whether enough is known of a place to write there what its application can read. */
final class WriteCompatibility {
  private WriteCompatibility() {}

  /** What one entry held in a place, with its gaps filled from what is known of all entries. */
  static TypeNode completed(TypeNode own, @Nullable TypeNode all) {
    if (all == null) {
      return own;
    }
    // Only a declared type can show that a plainer collection will do.
    boolean isReplaceable =
        own.isOpaque
            && !all.isOpaque
            && !own.isObject
            && own.containerCode != DsCode.TREE_SET
            && own.containerCode != DsCode.TREE_MAP;
    if (own.isBlank() || isReplaceable || !all.variants.isEmpty()) {
      return all;
    }
    own.propertyName = all.propertyName;
    all.fields.forEach(
        (name, field) -> {
          if (own.fields.containsKey(name) || own.classNames.equals(all.classNames)) {
            own.fields.put(name, completed(own.field(name), field));
          }
        });
    own.items = all.items == null ? own.items : completed(own.items(), all.items);
    own.keys = all.keys == null ? own.keys : completed(own.keys(), all.keys);
    own.values = all.values == null ? own.values : completed(own.values(), all.values);
    return own;
  }

  /** For a value that is built anew. */
  static void checkForm(@Nullable TypeNode like, String place) {
    if (like != null && like.isOpaque) {
      throw new GridDataException(
          "Cannot write "
              + place
              + ": it is of a kind that only its own class can make, as is a class that is abstract"
              + " or serializes itself, or a sorted collection with a comparator. Use gridRdd and"
              + " saveToGemFire.");
    }
    if (like != null && like.hasDomainClass && like.classNames.size() > 1) {
      throw new GridDataException(
          "Cannot write "
              + place
              + ": it may be of any of the classes "
              + like.classNames
              + ". Name the table's class in value.class, or use gridRdd and saveToGemFire.");
    }
  }

  /** The one permitted class of a sealed type that a struct's values can be of. */
  static TypeNode variantFor(StoredMap struct, TypeNode sealed, String place) {
    Set<String> given = new HashSet<>();
    for (int i = 0; i < struct.keys().size(); i++) {
      String field = sealed.fieldNameFor(String.valueOf(struct.keys().get(i)));
      if (field != null && struct.values().get(i) != null) {
        given.add(field);
      }
    }
    List<TypeNode> fitting =
        sealed.variants.stream()
            .filter(variant -> variant.isObject && variant.fields.keySet().containsAll(given))
            .filter(
                variant ->
                    variant.fields.entrySet().stream()
                        .allMatch(
                            field ->
                                given.contains(field.getKey())
                                    || field.getValue().forms.stream()
                                        .noneMatch(form -> form.javaType().isPrimitive())))
            .toList();
    if (fitting.size() != 1) {
      throw new GridDataException(
          "Cannot write "
              + place
              + ": the fields that are not null, "
              + new TreeSet<>(given)
              + ", fit "
              + (fitting.isEmpty() ? "none" : "more than one")
              + " of the classes "
              + sealed.classNames
              + ". Use gridRdd and saveToGemFire.");
    }
    return fitting.get(0);
  }

  /** For a field of an application's class, which takes only values of its declared type. */
  static void checkKnown(@Nullable Object value, @Nullable TypeNode like, String place) {
    if (value == null || value instanceof UnchangedValue || like == null || like.isOpen) {
      return;
    }
    if (like.isBlank()) {
      throw new GridDataException(
          "Cannot store "
              + value
              + " in "
              + place
              + ": no stored value shows which type its application expects there. Name the table's"
              + " class in value.class.");
    }
    if (value instanceof StoredCollection list) {
      list.items().forEach(item -> checkKnown(item, like.items, place));
    } else if (value instanceof StoredMap map && map.code() != DsCode.PDX) {
      map.keys().forEach(key -> checkKnown(key, like.keys, place));
      map.values().forEach(item -> checkKnown(item, like.values, place));
    }
  }
}
