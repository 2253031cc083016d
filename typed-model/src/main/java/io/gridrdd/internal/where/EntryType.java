package io.gridrdd.internal.where;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Primitives;
import com.google.common.reflect.TypeToken;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.ValueComparison;
import io.gridrdd.internal.mapping.ClassModel;
import io.gridrdd.internal.mapping.FromDataProbe;
import io.gridrdd.internal.mapping.JavaTypes;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.mapping.RecordProbe;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.wire.Projection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The classes of an entry, against which the paths in conditions and projections are checked.
 *
 * @param keyClass null where keys are not read
 */
public record EntryType(@Nullable Class<?> keyClass, Class<?> valueClass) implements Serializable {
  private static final String KEY = "key";
  private static final String VALUE = "value";

  /** A field, how the user wrote it, and its declared class. */
  public record Resolved(Operand.Field field, String text, Class<?> type) implements Serializable {}

  /**
   * {@code key} and {@code value} name the halves of the entry, unless the class has such fields.
   */
  public Resolved resolve(String path) {
    List<Object> steps = FieldPath.parse(path);
    String text = WhereSyntax.asWritten(path);
    Object first = steps.get(0);
    boolean isField =
        UserClasses.hasFields(valueClass) && !ownersOf(valueClass, first.toString()).isEmpty();
    if (!isField && keyClass != null && first.equals(KEY)) {
      return walk(Operand.Root.KEY, keyClass, steps.subList(1, steps.size()), text);
    }
    boolean isWholeValue =
        !isField
            && first.equals(VALUE)
            && !UserClasses.hasFields(valueClass)
            && !Map.class.isAssignableFrom(
                JavaTypes.plainType(TypeToken.of(valueClass)).getRawType());
    return walk(
        Operand.Root.VALUE, valueClass, steps.subList(isWholeValue ? 1 : 0, steps.size()), text);
  }

  /** The projection that keeps these fields; with none, the whole value. */
  public Projection projection(List<String> fields) {
    Projection projection = fields.isEmpty() ? Projection.WHOLE : Projection.NOTHING;
    for (String text : fields) {
      Operand.Field field = resolve(text).field();
      if (field.root() == Operand.Root.KEY || text.contains("[")) {
        throw new GridException(
            "Cannot select "
                + text
                + ": only fields of the value can be selected. Select the whole map or list.");
      }
      // A constructor may work such a component out from the others.
      boolean needsAll =
          !field.path().isEmpty()
              && RecordProbe.effectOn(valueClass, field.path().get(0).toString())
                  == RecordProbe.Effect.ALTERS;
      projection =
          needsAll
              ? Projection.WHOLE
              : projection.with(
                  trimmable(field.path(), text).stream().map(Object::toString).toList());
    }
    return projection;
  }

  /** A map, and an object whose own code makes the field, are kept whole. */
  private List<Object> trimmable(List<Object> path, String text) {
    for (int length = 1; length < path.size(); length++) {
      Resolved parent = walk(Operand.Root.VALUE, valueClass, path.subList(0, length), text);
      Class<?> type = parent.type();
      if (parent.field().reading() == Operand.Reading.COMPUTED
          || Map.class.isAssignableFrom(type)
          || UserClasses.readsItself(type)
          || RecordProbe.effectOn(type, path.get(length).toString()) == RecordProbe.Effect.ALTERS) {
        return path.subList(0, length);
      }
    }
    return path;
  }

  private static Resolved walk(Operand.Root root, Class<?> start, List<Object> steps, String text) {
    TypeToken<?> type = JavaTypes.plainType(TypeToken.of(Primitives.wrap(start)));
    List<Object> path = new ArrayList<>();
    Operand.Reading reading = readingOf(TypeToken.of(start));
    boolean isPrimitiveField = false;
    for (Object step : steps) {
      Class<?> raw = type.getRawType();
      isPrimitiveField = false;
      if (Map.class.isAssignableFrom(raw)) {
        path.add(mapKey(step, JavaTypes.plainType(UserClasses.keyType(type)).getRawType(), text));
        reading = Comparators.max(reading, readingOf(UserClasses.valueType(type)));
        type = JavaTypes.plainType(UserClasses.valueType(type));
        continue;
      }
      path.add(step);
      if (step instanceof Long && (raw.isArray() || List.class.isAssignableFrom(raw))) {
        reading = Comparators.max(reading, readingOf(UserClasses.itemType(type)));
        type = JavaTypes.plainType(UserClasses.itemType(type));
      } else if (raw != Object.class) {
        String name = step.toString();
        List<Class<?>> owners = owners(raw, name, path.size() == 1, text);
        Set<TypeToken<?>> types = new HashSet<>();
        for (Class<?> owner : owners) {
          Property property = requireNonNull(ClassModel.of(owner).property(name));
          TypeToken<?> declared =
              property.typeIn(owner == raw ? type : UserClasses.subtypeOf(type, owner));
          types.add(JavaTypes.plainType(declared));
          isPrimitiveField |= property.rawType().isPrimitive();
          reading = Comparators.max(reading, readingOf(owner, name));
          reading = Comparators.max(reading, readingOf(declared));
        }
        if (isPrimitiveField && !owners.contains(raw)) {
          // A stored value without the field may be of another class (null) or an older version
          // (zero).
          reading = Comparators.max(reading, Operand.Reading.COPIED);
        }
        type = types.size() == 1 ? types.iterator().next() : TypeToken.of(Object.class);
      }
    }
    if (isPrimitiveField && reading == Operand.Reading.NULLABLE) {
      reading = Operand.Reading.PRIMITIVE;
    }
    Class<?> raw = type.getRawType();
    return new Resolved(
        new Operand.Field(
            root,
            List.copyOf(path),
            raw.isEnum() ? ScalarType.STRING : ScalarType.of(raw),
            reading,
            enumNames(raw)),
        text,
        raw);
  }

  private static Operand.Reading readingOf(TypeToken<?> declared) {
    return JavaTypes.isOptionalStoredAsPdx(declared.getRawType())
        ? Operand.Reading.COMPUTED
        : Operand.Reading.NULLABLE;
  }

  private static Operand.Reading readingOf(Class<?> owner, String field) {
    if (UserClasses.readsItself(owner)) {
      return FromDataProbe.isCopied(owner, field)
          ? Operand.Reading.COPIED
          : Operand.Reading.COMPUTED;
    }
    return switch (RecordProbe.effectOn(owner, field)) {
      case NONE -> Operand.Reading.NULLABLE;
      case REPLACES_NULL -> Operand.Reading.COPIED;
      case ALTERS -> Operand.Reading.COMPUTED;
    };
  }

  private static List<String> enumNames(Class<?> type) {
    return type.isEnum()
        ? Arrays.stream(type.getEnumConstants())
            .map(constant -> ((Enum<?>) constant).name())
            .toList()
        : List.of();
  }

  /** The class itself if it has the field, or else those of its permitted subclasses that do. */
  private static List<Class<?>> ownersOf(Class<?> type, String field) {
    Predicate<Class<?>> hasField =
        each -> UserClasses.hasFields(each) && ClassModel.of(each).property(field) != null;
    return hasField.test(type)
        ? List.of(type)
        : UserClasses.variantsOf(type).stream().filter(hasField).toList();
  }

  private static List<Class<?>> owners(Class<?> owner, String name, boolean isFirst, String text) {
    if (!UserClasses.hasFields(owner)) {
      throw new GridException(
          "Unknown field "
              + text
              + ": a "
              + owner.getSimpleName()
              + " has no fields."
              + (isFirst ? " Call the whole value 'value'." : " End the path there."));
    }
    List<Class<?>> owners = ownersOf(owner, name);
    if (owners.isEmpty()) {
      Set<String> known =
          Stream.concat(Stream.of(owner), UserClasses.variantsOf(owner).stream())
              .filter(UserClasses::hasFields)
              .flatMap(each -> ClassModel.of(each).propertyNames().stream())
              .collect(Collectors.toSet());
      throw new GridException(
          "Unknown field "
              + name
              + " in class "
              + owner.getName()
              + ". "
              + NameSuggestions.forName(name, known)
              + (text.startsWith("\"") ? " Text goes in single quotes." : ""));
    }
    return owners;
  }

  private static Object mapKey(Object step, Class<?> keyType, String text) {
    Object key =
        keyType.isEnum()
            ? (enumNames(keyType).contains(step.toString()) ? step : null)
            : ScalarType.of(keyType).convert(step);
    if (key == null) {
      throw new GridException(
          "Invalid path "
              + text
              + ": "
              + step
              + " is not a "
              + keyType.getSimpleName()
              + ", as that map's keys are.");
    }
    return ValueComparison.canonical(key);
  }
}
