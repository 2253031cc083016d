package io.gridrdd.internal.sql.codec;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.ClassHints;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Container;
import io.gridrdd.internal.condition.TypeNode.Element;
import io.gridrdd.internal.condition.TypeNode.Trait;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.sql.schema.ColumnMapping;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Converts the plain Java values of a {@link ColumnMapping} to the values that are stored.
 *
 * <p>Most methods take a <em>template</em>: the {@link TypeNode} that says what the region's
 * application stores at that field path. The result then has the same classes and PDX field types,
 * so that the application can read it. Without a template, a value is stored as it is.
 *
 * <p>This class walks objects and containers, and leaves scalars to {@link ScalarsToStored}. It is
 * not thread-safe.
 */
final class JavaToStored {
  private static final int MAX_CACHED_SHAPES = 1000;
  private static final Set<Integer> SET_CODES =
      Set.of(DsCode.HASH_SET, DsCode.LINKED_HASH_SET, DsCode.TREE_SET);

  private record ShapeKey(List<String> fieldNames, @Nullable TypeNode template) {}

  private final Map<ShapeKey, PdxShape> shapes = new HashMap<>();

  /** Collects the primitive fields that got a zero for a null. If it is null, those are errors. */
  private @Nullable List<String> unset;

  /** Makes a null in a primitive field a zero, and adds the field's path to the list. */
  void skipNullsInto(List<String> paths) {
    unset = paths;
  }

  /**
   * Converts the values of an object's fields, which are in the order of its shape.
   *
   * @param pathPrefix what comes before a field's name in an error message
   */
  PdxFields object(
      PdxShape shape,
      List<@Nullable Object> values,
      @Nullable TypeNode template,
      String pathPrefix) {
    List<@Nullable Object> stored = new ArrayList<>(values.size());
    for (int i = 0; i < values.size(); i++) {
      String name = shape.slots().get(i).name();
      Object value = values.get(i);
      TypeNode fieldTemplate = template == null ? null : template.field(name);
      if (template != null && template.has(Trait.DOMAIN_CLASS)) {
        WriteCompatibility.checkTypeIsKnown(value, fieldTemplate, pathPrefix + name);
      }
      if (shape.isJson()) {
        stored.add(JavaToDocument.of(value));
      } else if (template == null
          && value != null
          && isScalar(value)
          && !(value instanceof UnchangedValue)) {
        stored.add(value);
      } else {
        stored.add(field(shape.fieldType(i), value, fieldTemplate, pathPrefix + name));
      }
    }
    return new PdxFields(shape, stored);
  }

  private static boolean isScalar(@Nullable Object value) {
    return !(value instanceof StoredObject
        || value instanceof StoredMap
        || value instanceof StoredCollection);
  }

  /** Converts a value for a field whose PDX type is fixed already. */
  @Nullable Object field(
      PdxFieldType pdxType, @Nullable Object value, @Nullable TypeNode template, String fieldPath) {
    ScalarType scalarType = ScalarType.of(pdxType.javaType());
    if (value == null && unset != null && pdxType.javaType().isPrimitive()) {
      unset.add(fieldPath);
      return scalarType.zero();
    }
    if (value == null ? pdxType.javaType().isPrimitive() : scalarType != ScalarType.ANY) {
      return ScalarsToStored.toType(
          scalarType,
          value instanceof UnchangedValue unchanged ? unchanged.stored() : value,
          fieldPath);
    }
    if (pdxType.javaType().isArray() && (template == null || !template.isContainer())) {
      TypeNode array = new TypeNode();
      array.addPdxType(pdxType);
      array.setContainer(new Container(pdxType.impliedCode(), Object.class.getName()));
      return value(value, array, fieldPath);
    }
    return value(value, template, fieldPath);
  }

  /** Converts a whole value, a container's element, or a field of the PDX type OBJECT. */
  @Nullable Object value(@Nullable Object value, @Nullable TypeNode template, String fieldPath) {
    if (value instanceof UnchangedValue unchanged) {
      return unchanged.toWrite();
    }
    if (template == null) {
      return unwrapped(value, null, fieldPath);
    }
    ClassHints hints = template.hints();
    if (hints.unshowable() != null && value != null) {
      throw CodecErrors.unshowable(fieldPath, hints.unshowable());
    }
    Object content =
        unwrapped(
            value,
            !hints.variants().isEmpty() && value instanceof StoredObject struct
                ? WriteCompatibility.variantFor(struct, template, fieldPath)
                : template,
            fieldPath);
    return hints.wrappers().isEmpty()
        ? content
        : WrapperClasses.wrap(content, hints.wrappers(), fieldPath);
  }

  /** Converts a value without regard to any wrapper class that the template has. */
  private @Nullable Object unwrapped(
      @Nullable Object value, @Nullable TypeNode template, String fieldPath) {
    if (!isScalar(value)) {
      WriteCompatibility.checkCanBuild(template, fieldPath);
    }
    if (value instanceof StoredObject struct) {
      return struct(struct, template, fieldPath);
    }
    if (value instanceof StoredMap map) {
      return new StoredMap(
          containerCode(template, map.code()),
          null,
          elements(map.keys(), template, Element.KEYS, fieldPath),
          elements(map.values(), template, Element.VALUES, fieldPath));
    }
    if (value instanceof StoredCollection list) {
      return collection(list, template, fieldPath);
    }
    return value == null || template == null
        ? value
        : ScalarsToStored.toTemplate(value, template, fieldPath);
  }

  private PdxFields struct(StoredObject struct, @Nullable TypeNode template, String fieldPath) {
    // An UPDATE makes a template for each row, so the cache would grow without end.
    if (shapes.size() > MAX_CACHED_SHAPES) {
      shapes.clear();
    }
    List<String> names = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < struct.names().size(); i++) {
      String name = struct.names().get(i);
      // A struct has the fields of every class that occurs in its column. A field that the
      // template's class lacks is left out, provided that its value is null.
      if (struct.values().get(i) != null
          || template == null
          || !template.has(Trait.DOMAIN_CLASS)
          || hasField(template, name)) {
        names.add(name);
        values.add(struct.values().get(i));
      }
    }
    PdxShape shape =
        shapes.computeIfAbsent(
            new ShapeKey(names, template),
            unused -> PdxShapes.shapeFor(template, names, i -> PdxFieldType.OBJECT));
    return object(shape, values, template, fieldPath + ".");
  }

  private static boolean hasField(TypeNode owner, String column) {
    String name = owner.fieldNameFor(column);
    return name != null && requireNonNull(owner.field(name)).hints().refusal() == null;
  }

  private static int containerCode(@Nullable TypeNode template, int defaultCode) {
    return template != null && template.isContainer() ? template.container().code() : defaultCode;
  }

  private List<@Nullable Object> elements(
      List<@Nullable Object> values,
      @Nullable TypeNode container,
      Element element,
      String fieldPath) {
    TypeNode template = container == null ? null : container.element(element);
    List<@Nullable Object> stored = new ArrayList<>(values.size());
    // An item has no stored value that a null in it could leave.
    List<String> outside = unset;
    unset = null;
    try {
      values.forEach(value -> stored.add(value(value, template, fieldPath)));
    } finally {
      unset = outside;
    }
    return stored;
  }

  private Object collection(StoredCollection list, @Nullable TypeNode template, String fieldPath) {
    int code = containerCode(template, DsCode.ARRAY_LIST);
    if (SET_CODES.contains(code) && new HashSet<>(list.items()).size() < list.items().size()) {
      throw new GridDataException(
          "Cannot store a repeated item in "
              + fieldPath
              + ", which the region holds as a set. Use array_distinct.");
    }
    List<@Nullable Object> items = elements(list.items(), template, Element.ITEMS, fieldPath);
    Class<?> scalarArray = DsCode.isLeaf(code) ? StoredClass.ofCode(code) : null;
    if (scalarArray != null) {
      return arrayOf(scalarArray.getComponentType(), items, fieldPath);
    }
    return new StoredCollection(
        code,
        template != null && code == DsCode.OBJECT_ARRAY
            ? template.container().componentClass()
            : null,
        items);
  }

  /** Builds an array of primitives or of strings. */
  private static Object arrayOf(
      Class<?> component, List<@Nullable Object> items, String fieldPath) {
    Object array = Array.newInstance(component, items.size());
    for (int i = 0; i < items.size(); i++) {
      Array.set(
          array,
          i,
          component.isPrimitive()
              ? ScalarsToStored.toType(ScalarType.of(component), items.get(i), fieldPath)
              : items.get(i));
    }
    return array;
  }
}
