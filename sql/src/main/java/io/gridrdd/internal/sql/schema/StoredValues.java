package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.ValueKind;
import io.gridrdd.internal.mapping.Classes;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.stored.Code;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.FieldForm;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.StoredItems;
import io.gridrdd.internal.stored.StoredMap;
import java.lang.reflect.Array;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes values to store of {@link JavaValues}'. Where a node says what the region's own application
 * stores in a place, they take that form, so that the application can read them. Not thread-safe.
 */
public final class StoredValues {
  /** The PDX class of rows and structs that have none of their own. */
  public static final String ROW_CLASS = "gridrdd.Row";

  private static final int MOST_SHAPES = 1000;

  private final Map<List<Object>, PdxShape> shapes = new HashMap<>();

  /** A whole object of a known shape. */
  PdxFields object(
      PdxShape shape, List<@Nullable Object> values, @Nullable TypeNode like, String place) {
    List<@Nullable Object> stored = new ArrayList<>(values.size());
    for (int i = 0; i < values.size(); i++) {
      String name = shape.slots().get(i).name();
      TypeNode likeField = like == null ? null : like.fields.get(name);
      if (shape.hasDomainClass()) {
        Likeness.checkKnown(values.get(i), likeField, place + name);
      }
      stored.add(
          shape.isJson()
              ? json(values.get(i))
              : like == null && isPlain(values.get(i)) && values.get(i) != null
                  ? values.get(i)
                  : field(shape.form(i), values.get(i), likeField, place + name));
    }
    return new PdxFields(shape, stored);
  }

  /** A value for a JSON document, whose fields have no fixed types and hold only what JSON can. */
  static @Nullable Object json(@Nullable Object value) {
    if (value instanceof StoredMap map) {
      List<@Nullable Object> values = allJson(map.values());
      return map.code() == Code.PDX
          ? new PdxFields(
              new PdxShape(
                  PdxShape.JSON_CLASS,
                  false,
                  map.keys().stream()
                      .map(name -> new PdxShape.Slot(String.valueOf(name), FieldForm.OBJECT))
                      .toList()),
              values)
          : new StoredMap(map.code(), null, map.keys(), values);
    }
    if (value instanceof StoredItems list) {
      return new StoredItems(Code.LINKED_LIST, null, allJson(list.items()));
    }
    return value == null
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof byte[]
        ? value
        : ValueKind.text(value);
  }

  private static List<@Nullable Object> allJson(List<@Nullable Object> values) {
    List<@Nullable Object> converted = new ArrayList<>(values);
    converted.replaceAll(StoredValues::json);
    return converted;
  }

  private static boolean isPlain(@Nullable Object value) {
    return !(value instanceof StoredMap || value instanceof StoredItems);
  }

  /** The shape of an object with these fields, as like the node's objects as can be. */
  static PdxShape shapeLike(
      @Nullable TypeNode like, List<String> names, IntFunction<FieldForm> usualForm) {
    boolean hasOneClass = like != null && like.classNames.size() == 1;
    String className = like != null && hasOneClass ? like.classNames.iterator().next() : ROW_CLASS;
    return new PdxShape(
        className,
        like != null && hasOneClass && like.hasDomainClass,
        IntStream.range(0, names.size())
            .mapToObj(i -> slotLike(like, className, names.get(i), usualForm.apply(i)))
            .toList());
  }

  /** A field for an object of some class, named and laid out as the node's objects have it. */
  static PdxShape.Slot slotLike(
      @Nullable TypeNode like, String className, String name, FieldForm usual) {
    String storedName =
        like == null || like.fields.containsKey(name)
            ? name
            : like.fields.keySet().stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
    TypeNode field = like == null ? null : like.fields.get(storedName);
    boolean isFree =
        className.equals(PdxShape.JSON_CLASS)
            || (usual == FieldForm.OBJECT && className.equals(ROW_CLASS));
    return new PdxShape.Slot(
        storedName,
        isFree
            ? FieldForm.OBJECT
            : field == null || field.forms.isEmpty() ? usual : Collections.max(field.forms));
  }

  /** A value for a PDX field of some form. */
  @Nullable Object field(
      FieldForm form, @Nullable Object value, @Nullable TypeNode like, String place) {
    ValueKind kind = ValueKind.of(form.javaType());
    if (value == null ? form.javaType().isPrimitive() : kind != ValueKind.ANY) {
      return single(kind, value, place);
    }
    if (form.javaType().isArray() && (like == null || like.containerCode == 0)) {
      TypeNode ofForm = new TypeNode();
      ofForm.addForm(form);
      ofForm.containerCode = form.impliedCode();
      ofForm.component = Object.class.getName();
      return value(value, ofForm, place);
    }
    return value(value, like, place);
  }

  @Nullable Object value(@Nullable Object value, @Nullable TypeNode like, String place) {
    if (!isPlain(value)) {
      Likeness.checkForm(like, place);
    }
    if (value instanceof StoredMap map && map.code() == Code.PDX) {
      // An update has nodes of its own for each row.
      if (shapes.size() > MOST_SHAPES) {
        shapes.clear();
      }
      List<String> names = new ArrayList<>();
      List<@Nullable Object> values = new ArrayList<>();
      for (int i = 0; i < map.keys().size(); i++) {
        String name = String.valueOf(map.keys().get(i));
        // A struct has the fields of all classes that were seen in its place.
        if (map.values().get(i) != null
            || like == null
            || !like.hasDomainClass
            || like.fields.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
          names.add(name);
          values.add(map.values().get(i));
        }
      }
      return object(
          shapes.computeIfAbsent(
              List.of(names, Optional.ofNullable(like)),
              unused -> shapeLike(like, names, i -> FieldForm.OBJECT)),
          values,
          like,
          place + ".");
    }
    if (value instanceof StoredMap map) {
      return new StoredMap(
          like == null || like.containerCode == 0 ? map.code() : like.containerCode,
          null,
          all(map.keys(), like == null ? null : like.keys, place),
          all(map.values(), like == null ? null : like.values, place));
    }
    if (value instanceof StoredItems items) {
      return items(all(items.items(), like == null ? null : like.items, place), like, place);
    }
    if (value == null || like == null || like.kinds.contains(ValueKind.of(value.getClass()))) {
      return value;
    }
    if (like.isEnum && like.classNames.size() == 1) {
      return constant(like.classNames.iterator().next(), value.toString(), place);
    }
    return like.kinds.isEmpty() ? value : single(Collections.max(like.kinds), value, place);
  }

  private List<@Nullable Object> all(
      List<@Nullable Object> values, @Nullable TypeNode like, String place) {
    List<@Nullable Object> stored = new ArrayList<>(values.size());
    values.forEach(value -> stored.add(value(value, like, place)));
    return stored;
  }

  private static Object items(List<@Nullable Object> items, @Nullable TypeNode like, String place) {
    int code = like == null || like.containerCode == 0 ? Code.ARRAY_LIST : like.containerCode;
    Class<?> plainArray = Code.isLeaf(code) ? StoredClass.ofCode(code) : null;
    if (plainArray == null) {
      return new StoredItems(
          code, like != null && code == Code.OBJECT_ARRAY ? like.component : null, items);
    }
    Object array = Array.newInstance(plainArray.getComponentType(), items.size());
    for (int i = 0; i < items.size(); i++) {
      Array.set(
          array,
          i,
          plainArray.getComponentType().isPrimitive()
              ? single(ValueKind.of(plainArray.getComponentType()), items.get(i), place)
              : items.get(i));
    }
    return array;
  }

  /** Without the class, the grid supplies the ordinal that it has seen. */
  private static Object constant(String className, String name, String place) {
    Class<?> type = Classes.find(className, StoredValues.class);
    if (type == null || !type.isEnum()) {
      return new EnumConstant(className, name, -1);
    }
    return Stream.of(type.getEnumConstants())
        .filter(constant -> ((Enum<?>) constant).name().equals(name))
        .findAny()
        .orElseThrow(() -> cannotStore(name, place, className));
  }

  static Object single(ValueKind kind, @Nullable Object value, String place) {
    Object stored = value == null || kind == ValueKind.ANY ? null : kind.convert(value);
    if (value instanceof LocalDate day && kind == ValueKind.SQL_DATE) {
      // Applications take its day in their own zone, which is likeliest to be this JVM's.
      java.sql.Date local = java.sql.Date.valueOf(day);
      stored =
          day.equals(ValueKind.LOCAL_DATE.convert(local))
              ? local
              : new java.sql.Date(day.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli());
    } else if (value instanceof Instant at
        && (kind == ValueKind.OFFSET_DATE_TIME || kind == ValueKind.ZONED_DATE_TIME)) {
      stored =
          kind == ValueKind.OFFSET_DATE_TIME
              ? at.atOffset(ZoneOffset.UTC)
              : at.atZone(ZoneOffset.UTC);
    }
    if (stored == null) {
      throw cannotStore(value, place, kind.javaType().getName());
    }
    return stored;
  }

  private static GridException cannotStore(@Nullable Object value, String place, String type) {
    return new GridDataException(
        "Cannot store "
            + value
            + " in "
            + place
            + ", which the region holds as "
            + type
            + ". Give a value of that type.");
  }
}
