package io.gridrdd.internal.mapping;

import static java.util.Objects.requireNonNull;

import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import io.gridrdd.internal.stored.TypeLookup;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.stored.ValueReader;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts between Java objects and <em>stored trees</em>: the scalars, StoredCollections and
 * StoredMaps that {@link ValueReader} returns. Tables work on such trees, so a deserialized object
 * must become one before its columns can be read.
 */
public final class StoredTrees {
  private static final ClassValue<StoredValueConverter> CONVERTERS =
      new ClassValue<>() {
        @Override
        protected StoredValueConverter computeValue(Class<?> type) {
          return StoredValueConverter.to(TypeToken.of(type), "a column's value");
        }
      };

  /** Stops the conversion of an object that exceeds the depth limit, usually because of a cycle. */
  private static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooDeep() {
      super(null, null, false, false);
    }
  }

  private StoredTrees() {}

  /** Returns a reader that gives every value as a tree, even one that only its class can read. */
  public static ValueReader reader(TypeLookup types) {
    CustomSerialization objects = new CustomSerialization(Object.class);
    return new ValueReader(types, in -> of(objects.read(in)));
  }

  /**
   * Returns the tree that {@link ValueReader} would return if the object were stored field by
   * field.
   */
  public static @Nullable Object of(@Nullable Object value) {
    return of(value, 0);
  }

  private static @Nullable Object of(@Nullable Object value, int depth) {
    if (value == null || ScalarType.of(value.getClass()) != ScalarType.ANY) {
      return value;
    }
    if (depth > Limits.OBJECT_DEPTH) {
      throw new TooDeep();
    }
    try {
      return composite(value, depth);
    } catch (TooDeep cycle) {
      // Give up only on the top-level field that leads to the cycle. The others stay readable.
      if (depth > 1) {
        throw cycle;
      }
      return new OpaqueValue(
          value, value.getClass().getName() + " that refers to itself", null, false);
    }
  }

  private static Object composite(Object value, int depth) {
    Class<?> type = value.getClass();
    if (value instanceof Enum<?> constant) {
      return EnumConstant.of(constant);
    }
    if (value instanceof Object[] array) {
      return new StoredCollection(DsCode.ARRAY_LIST, null, all(Arrays.asList(array), depth));
    }
    if (value instanceof Collection<?> items) {
      return new StoredCollection(
          items instanceof Set ? DsCode.LINKED_HASH_SET : DsCode.ARRAY_LIST,
          ownClassOf(items),
          all(items, depth));
    }
    if (value instanceof Map<?, ?> map) {
      return new StoredMap(
          DsCode.HASH_MAP, ownClassOf(map), all(map.keySet(), depth), all(map.values(), depth));
    }
    TypeRule rule = JavaTypes.ruleFor(type);
    if (rule != null) {
      Object content = of(rule.toPlain(value), depth + 1);
      return new OpaqueValue(
          value,
          GuavaTypes.publicClassOf(ScalaTypes.publicClassOf(type)).getName(),
          rule.isOptional() ? content : withoutContainerClass(content),
          true);
    }
    if (type.isArray() || hasIsoText(type)) {
      return value;
    }
    if (!UserClasses.hasFields(type)) {
      return new OpaqueValue(value, type.getName(), null, false);
    }
    ClassModel model = ClassModel.of(type);

    StoredObject fields =
        new StoredObject(
            type.getName(),
            List.copyOf(model.propertyNames()),
            all(model.properties().stream().map(property -> property.get(value)).toList(), depth));
    return model.hidesState()
        ? new OpaqueValue(value, type.getName(), fields.names().isEmpty() ? null : fields, false)
        : fields;
  }

  /**
   * Returns whether a java.time class is shown as its toString, which is its ISO 8601 form. This
   * covers Period and ZoneId, which have no {@link ScalarType}.
   */
  static boolean hasIsoText(Class<?> type) {
    return type.getPackageName().equals("java.time")
        && !java.time.Clock.class.isAssignableFrom(type);
  }

  /** Returns a class's simple name, which a table shows for an object without fields. */
  public static String simpleName(String className) {
    return className.replaceAll("\\$$", "").replaceAll(".*[.$]", "");
  }

  /**
   * Removes the record of its Java class from a list or map that a {@link TypeRule} made as a plain
   * value. That class is not the class of the stored object, so a write must not try to reproduce
   * it.
   */
  private static @Nullable Object withoutContainerClass(@Nullable Object tree) {
    if (tree instanceof StoredMap map) {
      List<@Nullable Object> values = new ArrayList<>(map.values());
      values.replaceAll(
          value ->
              value instanceof StoredCollection list && ArrayList.class.equals(list.detail())
                  ? withoutContainerClass(list)
                  : value);
      return new StoredMap(map.code(), null, map.keys(), values);
    }
    return tree instanceof StoredCollection list
        ? new StoredCollection(list.code(), null, list.items())
        : tree;
  }

  /**
   * Returns the container's class, or null for a private JDK class such as that of List.of. No
   * field can declare such a class, so an ordinary list, set or map can replace it.
   */
  private static @Nullable Class<?> ownClassOf(Object container) {
    Class<?> type = container.getClass();
    boolean isPlain =
        UserClasses.isJdkOrScala(type)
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

  /**
   * Returns the plain tree of a PDX value whose class has a {@link TypeRule}. Returns any other PDX
   * value unchanged.
   */
  public static Object byRule(PdxRecord record) {
    Class<?> type =
        record.shape().hasDomainClass()
            ? UserClasses.find(record.shape().className(), StoredTrees.class)
            : null;
    return type == null || JavaTypes.ruleFor(type) == null
        ? record
        : requireNonNull(
            of(
                CONVERTERS
                    .get(type)
                    .convert(record.withOpaqueReader(new CustomSerialization(type)))));
  }

  /** Makes an object of a class from a tree that {@link ObjectWriter} could write. */
  public static @Nullable Object toObject(@Nullable Object tree, Class<?> type) {
    if (!(tree instanceof StoredCollection
        || tree instanceof StoredMap
        || tree instanceof PdxFields
        || tree instanceof RawValue)) {
      return CONVERTERS.get(type).convert(tree);
    }
    // Writing the tree and reading it back applies exactly the conversions that a scan does.
    LocalTypes types = new LocalTypes();
    ByteSink bytes = new ByteSink();
    new ObjectWriter(types).write(tree, bytes);
    return CONVERTERS
        .get(type)
        .convert(
            new ValueReader(types.table, new CustomSerialization(type))
                .read(new ByteSource(bytes.toBytes())));
  }

  /** Gives ids to types without asking a grid. */
  private static final class LocalTypes implements TypeRegistrar {
    private final TypeTable table = new TypeTable();
    private int lastId;

    @Override
    public int idOf(PdxShape shape) {
      table.add(++lastId, shape);
      return lastId;
    }

    @Override
    public int idOf(EnumConstant constant) {
      table.add(++lastId, constant);
      return lastId;
    }
  }
}
