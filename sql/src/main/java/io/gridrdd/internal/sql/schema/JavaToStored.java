package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.JavaTypes;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes values to store of {@link CatalystToJava}'. Where a node says what the region's own
 * application stores in a place, they take that form, so that the application can read them. Not
 * thread-safe.
 */
public final class JavaToStored {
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
        WriteCompatibility.checkKnown(values.get(i), likeField, place + name);
      }
      stored.add(
          shape.isJson()
              ? json(values.get(i))
              : like == null
                      && isPlain(values.get(i))
                      && values.get(i) != null
                      && !(values.get(i) instanceof UnchangedValue)
                  ? values.get(i)
                  : field(shape.form(i), values.get(i), likeField, place + name));
    }
    return new PdxFields(shape, stored);
  }

  /** A value for a JSON document, whose fields have no fixed types and hold only what JSON can. */
  static @Nullable Object json(@Nullable Object value) {
    if (value instanceof UnchangedValue kept) {
      return kept.toWrite();
    }
    if (value instanceof BigDecimal decimal) {
      return withoutPadding(decimal);
    }
    if (value instanceof StoredMap map) {
      List<@Nullable Object> values = allJson(map.values());
      return map.code() == DsCode.PDX
          ? new PdxFields(
              new PdxShape(
                  PdxShape.JSON_CLASS,
                  false,
                  map.keys().stream()
                      .map(name -> new PdxShape.Slot(String.valueOf(name), PdxFieldType.OBJECT))
                      .toList()),
              values)
          : new StoredMap(map.code(), null, map.keys(), values);
    }
    if (value instanceof StoredCollection list) {
      return new StoredCollection(DsCode.LINKED_LIST, null, allJson(list.items()));
    }
    return value == null
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof byte[]
        ? value
        : ScalarType.text(value);
  }

  private static List<@Nullable Object> allJson(List<@Nullable Object> values) {
    List<@Nullable Object> converted = new ArrayList<>(values);
    converted.replaceAll(JavaToStored::json);
    return converted;
  }

  /** An inferred column pads every decimal to 18 places, which say nothing about the number. */
  static BigDecimal withoutPadding(BigDecimal decimal) {
    return decimal.scale() == InferredTypes.DECIMAL_SCALE
        ? decimal.setScale(Math.max(0, decimal.stripTrailingZeros().scale()))
        : decimal;
  }

  private static boolean isPlain(@Nullable Object value) {
    return !(value instanceof StoredMap || value instanceof StoredCollection);
  }

  /** The shape of an object with these fields, as like the node's objects as can be. */
  static PdxShape shapeLike(
      @Nullable TypeNode like, List<String> names, IntFunction<PdxFieldType> usualForm) {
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
      @Nullable TypeNode like, String className, String name, PdxFieldType usual) {
    String storedName =
        like == null ? name : Objects.requireNonNullElse(like.fieldNameFor(name), name);
    TypeNode field = like == null ? null : like.fields.get(storedName);
    boolean isFree =
        className.equals(PdxShape.JSON_CLASS)
            || (usual == PdxFieldType.OBJECT && className.equals(ROW_CLASS));
    return new PdxShape.Slot(
        storedName,
        isFree
            ? PdxFieldType.OBJECT
            : field == null || field.forms.isEmpty() ? usual : Collections.max(field.forms));
  }

  /** A value for a PDX field of some form. */
  @Nullable Object field(
      PdxFieldType form, @Nullable Object value, @Nullable TypeNode like, String place) {
    ScalarType kind = ScalarType.of(form.javaType());
    if (value == null ? form.javaType().isPrimitive() : kind != ScalarType.ANY) {
      return single(kind, value instanceof UnchangedValue kept ? kept.stored() : value, place);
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
    if (value instanceof UnchangedValue kept) {
      return kept.toWrite();
    }
    if (like == null) {
      return content(value, null, place);
    }
    if (like.unshowable != null && value != null) {
      throw new GridDataException(
          "Cannot write "
              + place
              + ": it holds "
              + like.unshowable
              + ", which no column can make. Register a GridConverter, or use gridRdd and"
              + " saveToGemFire.");
    }
    Object content =
        content(
            value,
            !like.variants.isEmpty() && value instanceof StoredMap struct
                ? WriteCompatibility.variantFor(struct, like, place)
                : like,
            place);
    return like.wrappers.isEmpty() ? content : wrapped(content, like, place);
  }

  /** Makes the application's own class of a value, such as a Joda date or an option. */
  private static @Nullable Object wrapped(@Nullable Object content, TypeNode like, String place) {
    List<Class<?>> classes =
        like.wrappers.stream()
            .<Class<?>>map(
                name ->
                    Optional.ofNullable(UserClasses.find(name, JavaToStored.class))
                        .orElseThrow(
                            () ->
                                new GridDataException(
                                    "Cannot write "
                                        + place
                                        + " without its class "
                                        + name
                                        + ". Add that class to the job.")))
            .sorted(Comparator.comparing(JavaTypes::isOptional))
            .toList();
    if (content != null && classes.size() > 1 && !JavaTypes.isOptional(classes.get(1))) {
      throw new GridDataException(
          "Cannot write "
              + place
              + ": it may be of any of the classes "
              + like.wrappers
              + ". Name the table's class in value.class, or use gridRdd and saveToGemFire.");
    }
    Object wrapped = content;
    for (Class<?> type : classes) {
      wrapped = StoredTrees.toObject(wrapped, type);
    }
    return wrapped;
  }

  private @Nullable Object content(@Nullable Object value, @Nullable TypeNode like, String place) {
    if (!isPlain(value)) {
      WriteCompatibility.checkForm(like, place);
    }
    if (value instanceof StoredMap map && map.code() == DsCode.PDX) {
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
            || like.fieldNameFor(name) != null) {
          names.add(name);
          values.add(map.values().get(i));
        }
      }
      return object(
          shapes.computeIfAbsent(
              List.of(names, Optional.ofNullable(like)),
              unused -> shapeLike(like, names, i -> PdxFieldType.OBJECT)),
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
    if (value instanceof StoredCollection items) {
      checkNoRepeatInASet(items, like, place);
      return items(all(items.items(), like == null ? null : like.items, place), like, place);
    }
    return value == null || like == null
        ? value
        : singleLike(
            value instanceof BigDecimal decimal ? withoutPadding(decimal) : value, like, place);
  }

  private static Object singleLike(Object value, TypeNode like, String place) {
    if (like.kinds.contains(ScalarType.of(value.getClass()))) {
      return value;
    }
    if (like.isEnum && like.classNames.size() == 1) {
      return constant(like.classNames.iterator().next(), value.toString(), place);
    }
    if (like.kinds.isEmpty() && !like.isEnum && (like.isObject || like.containerCode != 0)) {
      return objectNamed(value, like, place);
    }
    return like.kinds.isEmpty() ? value : single(Collections.max(like.kinds), value, place);
  }

  /** The one text that can become an object is the name of a class without fields. */
  private static PdxFields objectNamed(Object name, TypeNode like, String place) {
    List<String> named =
        like.classNames.stream()
            .filter(className -> StoredTrees.simpleName(className).equals(name))
            .toList();
    if (named.size() != 1 || !like.fields.isEmpty() || like.isOpaque) {
      throw cannotStore(name, place, like.isObject ? "an object" : "a collection");
    }
    return new PdxFields(new PdxShape(named.get(0), like.hasDomainClass, List.of()), List.of());
  }

  private List<@Nullable Object> all(
      List<@Nullable Object> values, @Nullable TypeNode like, String place) {
    List<@Nullable Object> stored = new ArrayList<>(values.size());
    values.forEach(value -> stored.add(value(value, like, place)));
    return stored;
  }

  private static void checkNoRepeatInASet(
      StoredCollection list, @Nullable TypeNode like, String place) {
    boolean isSet =
        like != null
            && Set.of(DsCode.HASH_SET, DsCode.LINKED_HASH_SET, DsCode.TREE_SET)
                .contains(like.containerCode);
    if (isSet && new HashSet<>(list.items()).size() < list.items().size()) {
      throw new GridDataException(
          "Cannot store a repeated item in "
              + place
              + ", which the region holds as a set. Use array_distinct.");
    }
  }

  private static Object items(List<@Nullable Object> items, @Nullable TypeNode like, String place) {
    int code = like == null || like.containerCode == 0 ? DsCode.ARRAY_LIST : like.containerCode;

    Class<?> plainArray = DsCode.isLeaf(code) ? StoredClass.ofCode(code) : null;
    if (plainArray == null) {
      return new StoredCollection(
          code, like != null && code == DsCode.OBJECT_ARRAY ? like.component : null, items);
    }
    Object array = Array.newInstance(plainArray.getComponentType(), items.size());
    for (int i = 0; i < items.size(); i++) {
      Array.set(
          array,
          i,
          plainArray.getComponentType().isPrimitive()
              ? single(ScalarType.of(plainArray.getComponentType()), items.get(i), place)
              : items.get(i));
    }
    return array;
  }

  /** Without the class, the grid supplies the ordinal that it has seen. */
  private static Object constant(String className, String name, String place) {
    Class<?> type = UserClasses.find(className, JavaToStored.class);
    if (type == null || !type.isEnum()) {
      return new EnumConstant(className, name, -1);
    }
    return Stream.of(type.getEnumConstants())
        .filter(constant -> ((Enum<?>) constant).name().equals(name))
        .findAny()
        .orElseThrow(() -> cannotStore(name, place, className));
  }

  static Object single(ScalarType kind, @Nullable Object value, String place) {
    Object stored = value == null || kind == ScalarType.ANY ? null : kind.convert(value);
    if (value instanceof LocalDate day && kind == ScalarType.SQL_DATE) {
      // Applications take its day in their own zone, which is likeliest to be this JVM's.
      java.sql.Date local = java.sql.Date.valueOf(day);
      stored =
          day.equals(ScalarType.LOCAL_DATE.convert(local))
              ? local
              : new java.sql.Date(day.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli());
    } else if (value instanceof Instant at
        && (kind == ScalarType.OFFSET_DATE_TIME || kind == ScalarType.ZONED_DATE_TIME)) {
      stored =
          kind == ScalarType.OFFSET_DATE_TIME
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
