package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.ValueKind;
import io.gridrdd.internal.stored.Code;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.FieldForm;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.StoredItems;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.ValueReader;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Classes and objects in the terms of stored values, for code that has no classes: that of tables.
 */
public final class StoredTrees {
  /** Spark's own choice for a BigDecimal: 38 digits, 18 of them after the point. */
  private static final int DECIMAL_INTEGER_DIGITS = 20;

  private static final int DECIMAL_SCALE = 18;

  private StoredTrees() {}

  /** An object as {@link ValueReader} would give it, had it been stored field by field. */
  public static @Nullable Object of(@Nullable Object value) {
    return of(value, 0);
  }

  private static @Nullable Object of(@Nullable Object value, int depth) {
    if (depth > Limits.OBJECT_DEPTH) {
      throw new GridDataException(
          "Cannot read an object as a row: it has a cycle, or nests more than "
              + Limits.OBJECT_DEPTH
              + " deep. Use gridRdd.");
    }
    if (value instanceof Enum<?> constant) {
      return EnumConstant.of(constant);
    }
    if (value instanceof Object[] array) {
      return new StoredItems(Code.ARRAY_LIST, null, all(Arrays.asList(array), depth));
    }
    if (value instanceof Collection<?> items) {
      return new StoredItems(
          items instanceof Set ? Code.LINKED_HASH_SET : Code.ARRAY_LIST,
          ownClassOf(items),
          all(items, depth));
    }
    if (value instanceof Map<?, ?> map) {
      return new StoredMap(
          Code.HASH_MAP, ownClassOf(map), all(map.keySet(), depth), all(map.values(), depth));
    }
    if (value == null || !Classes.hasFields(value.getClass())) {
      return value;
    }
    ClassModel model = ClassModel.of(value.getClass());
    return new StoredMap(
        Code.PDX,
        null,
        new ArrayList<>(model.propertyNames()),
        all(model.properties().stream().map(property -> property.get(value)).toList(), depth));
  }

  /** Null where any field that holds this container would take a plain list, set or map too. */
  private static @Nullable Class<?> ownClassOf(Object container) {
    Class<?> type = container.getClass();
    boolean isPlain =
        Classes.isPlatform(type)
            && !Modifier.isPublic(type.getModifiers())
            && Stream.of(EnumSet.class, SortedSet.class, SortedMap.class, Queue.class)
                .noneMatch(special -> special.isInstance(container));
    return isPlain ? null : type;
  }

  private static List<@Nullable Object> all(Collection<?> values, int depth) {
    List<@Nullable Object> trees = new ArrayList<>();
    values.forEach(value -> trees.add(of(value, depth + 1)));
    return trees;
  }

  /** All that objects of a class can hold. */
  public static TypeNode nodeOf(Class<?> type) {
    Mappability.check(type);
    TypeNode node = new TypeNode();
    describe(TypeToken.of(type), node, new HashSet<>());
    return node;
  }

  private static void describe(TypeToken<?> type, TypeNode node, Set<Class<?>> enclosing) {
    Class<?> raw = type.getRawType();
    ValueKind kind = ValueKind.of(raw);
    if (kind != ValueKind.ANY) {
      node.kinds.add(kind);
      node.integerDigits = DECIMAL_INTEGER_DIGITS;
      node.scale = kind == ValueKind.DECIMAL ? DECIMAL_SCALE : 0;
    } else if (raw.isEnum()) {
      node.isEnum = true;
      node.classNames.add(raw.getName());
    } else if (raw.isArray() || Classes.isCollection(raw)) {
      OptionalInt code =
          raw.isArray()
              ? OptionalInt.of(FieldForm.of(raw).impliedCode())
              : ContainerForms.codeFor(raw);
      node.containerCode = code.orElse(Code.ARRAY_LIST);
      node.isOpaque = code.isEmpty();
      node.component = raw.isArray() ? raw.getComponentType().getName() : "";
      describe(Classes.itemType(type), node.items(), enclosing);
    } else if (Map.class.isAssignableFrom(raw)) {
      node.containerCode = ContainerForms.codeFor(raw).orElse(Code.HASH_MAP);
      node.isOpaque = ContainerForms.codeFor(raw).isEmpty();
      describe(Classes.keyType(type), node.keys(), enclosing);
      describe(Classes.valueType(type), node.values(), enclosing);
    } else if (Classes.hasFields(raw)) {
      describeFields(type, node, enclosing);
    } else if (Classes.isDynamic(raw)) {
      node.isOpen = true;
    } else {
      node.kinds.add(ValueKind.ANY);
    }
  }

  private static void describeFields(TypeToken<?> type, TypeNode node, Set<Class<?>> enclosing) {
    Class<?> raw = type.getRawType();
    if (!enclosing.add(raw)) {
      throw ClassModel.unmappable(
          raw,
          "it contains itself, which no table can. Give a schema of the depth that you need, or use"
              + " gridRdd");
    }
    node.isObject = true;
    node.hasDomainClass = true;
    node.isOpaque =
        ClassModel.of(raw).storage() != ClassModel.Storage.FIELDS
            || Modifier.isAbstract(raw.getModifiers());
    node.classNames.add(raw.getName());
    for (Property property : ClassModel.of(raw).properties()) {
      node.fieldAt(node.fields.size(), property.name()).forms.add(FieldForm.of(property.rawType()));
      describe(property.typeIn(type), node.field(property.name()), enclosing);
    }
    enclosing.remove(raw);
  }

  /** Whether a class, or one that it holds, decides for itself what its stored fields mean. */
  public static boolean readsItself(TypeNode node, Class<?> related) {
    boolean isOwn =
        node.isObject
            && node.classNames.stream()
                .map(name -> Classes.find(name, related))
                .anyMatch(type -> type != null && Classes.readsItself(type));
    return isOwn
        || Stream.concat(node.fields.values().stream(), Stream.of(node.items, node.values))
            .anyMatch(part -> part != null && readsItself(part, related));
  }
}
