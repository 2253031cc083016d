package io.gridrdd.testkit.internal;

import com.google.common.base.Splitter;
import com.google.common.primitives.Primitives;
import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads and changes the fields of one stored value by their names. It does not use the merge that
 * jobs use, so that a test does not check that merge against itself.
 */
public final class StoredFields {
  private static final Set<Integer> SETS =
      Set.of(DsCode.HASH_SET, DsCode.LINKED_HASH_SET, DsCode.TREE_SET);

  private final String entry;
  private final PdxRecord root;

  /**
   * Wraps a value, which must be PDX.
   *
   * @param entry describes the entry in errors, such as "key 1 of region /orders"
   */
  public StoredFields(String entry, Object value) {
    this.entry = entry;
    root = asObject(value, "the value");
  }

  /** Returns every field as a plain value. */
  public Map<String, @Nullable Object> all() {
    return fieldsOf(root);
  }

  /** Returns the field at a path such as {@code address.city} as a plain value. */
  public @Nullable Object get(String path) {
    List<String> names = Splitter.on('.').splitToList(path);
    PdxRecord owner = root;
    for (String name : names.subList(0, names.size() - 1)) {
      owner = child(owner, name);
    }
    return plain(owner.value(indexIn(owner, names.get(names.size() - 1))));
  }

  /** Returns the value with one field set or added, and the bytes of all the others unchanged. */
  public PdxFields with(String path, @Nullable Object value) {
    return with(root, Splitter.on('.').splitToList(path), value);
  }

  private PdxFields with(PdxRecord owner, List<String> path, @Nullable Object value) {
    String name = path.get(0);
    PdxShape shape = owner.shape();
    List<PdxShape.Slot> slots = new ArrayList<>(shape.slots());
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      values.add(new RawValue(owner.bytesOf(i)));
    }
    int index = shape.indexOf(name);
    if (path.size() > 1) {
      PdxFields changed = with(child(owner, name), path.subList(1, path.size()), value);
      values.set(index, changed);
    } else if (index >= 0) {
      checkFits(slots.get(index), value);
      values.set(index, value);
    } else if (name.isEmpty()) {
      throw new GridException(
          "Cannot set a field without a name in " + entry + ". Give one, such as address.city.");
    } else {
      Class<?> type = value == null ? Object.class : Primitives.unwrap(value.getClass());
      slots.add(new PdxShape.Slot(name, PdxFieldType.of(type)));
      values.add(value);
    }
    return new PdxFields(new PdxShape(shape.className(), shape.hasDomainClass(), slots), values);
  }

  private void checkFits(PdxShape.Slot slot, @Nullable Object value) {
    Class<?> type = slot.type().javaType();
    if (value == null ? type.isPrimitive() : !Primitives.wrap(type).isInstance(value)) {
      throw new GridException(
          String.format(
              "Cannot set field %s of %s to %s: it is stored as %s. Give a value of that type.",
              slot.name(),
              entry,
              value == null ? "null" : value + ", a " + value.getClass().getTypeName(),
              type.getTypeName()));
    }
  }

  private PdxRecord child(PdxRecord owner, String name) {
    return asObject(owner.value(indexIn(owner, name)), "field " + name);
  }

  private int indexIn(PdxRecord owner, String name) {
    int index = owner.shape().indexOf(name);
    if (index < 0) {
      throw new GridException(
          String.format(
              "The %s in %s has no field %s. %s",
              owner.shape().className(),
              entry,
              name,
              NameSuggestions.forName(name, fieldsOf(owner).keySet())));
    }
    return index;
  }

  private PdxRecord asObject(@Nullable Object value, String what) {
    if (value instanceof PdxRecord record) {
      return record;
    }
    throw new GridException(
        String.format(
            "Cannot reach the fields of %s of %s: it is %s, and not an object that is stored as"
                + " PDX. Read or store it whole.",
            what, entry, value));
  }

  private static Map<String, @Nullable Object> fieldsOf(PdxRecord record) {
    StoredMap stored = record.toMap();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < stored.keys().size(); i++) {
      fields.put(String.valueOf(stored.keys().get(i)), plain(stored.values().get(i)));
    }
    return fields;
  }

  /** An object becomes a map, because the job's class would hide the fields that it lacks. */
  private static @Nullable Object plain(@Nullable Object stored) {
    if (stored instanceof PdxRecord record) {
      return fieldsOf(record);
    }
    if (stored instanceof StoredMap map) {
      Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
      for (int i = 0; i < map.keys().size(); i++) {
        entries.put(plain(map.keys().get(i)), plain(map.values().get(i)));
      }
      return entries;
    }
    if (stored instanceof StoredCollection collection) {
      Collection<@Nullable Object> items =
          SETS.contains(collection.code()) ? new LinkedHashSet<>() : new ArrayList<>();
      collection.items().forEach(item -> items.add(plain(item)));
      return items;
    }
    return stored instanceof EnumConstant constant ? constant.name() : stored;
  }
}
