package io.gridrdd.internal.where;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Primitives;
import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.Operand.Indexing;
import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.ValueComparison;
import io.gridrdd.internal.mapping.BeanProperties;
import io.gridrdd.internal.mapping.ClassModel;
import io.gridrdd.internal.mapping.FieldCopies;
import io.gridrdd.internal.mapping.JavaTypes;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.where.EntryType.ResolvedField;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Follows a field path through a class's declared types. It finds the type at the end of the path.
 * It also finds out whether the stored value at that path is sure to equal the value that the
 * deserialized object would have, which decides whether servers can evaluate a condition on it.
 */
final class FieldResolver {
  private FieldResolver() {}

  /**
   * Resolves the steps of a path from a class.
   *
   * @param text the path as the user wrote it, for error messages
   */
  static ResolvedField resolve(Operand.Root root, Class<?> start, List<Object> steps, String text) {
    TypeToken<?> type = JavaTypes.plainType(TypeToken.of(Primitives.wrap(start)));
    List<Object> path = new ArrayList<>();
    Operand.Reading reading = readingOf(TypeToken.of(start));
    boolean isPrimitiveField = false;
    List<String> classes = new ArrayList<>();
    Indexing indexing = Indexing.EXACT;
    for (Object step : steps) {
      Class<?> raw = type.getRawType();
      isPrimitiveField = false;
      boolean isObject = raw == Object.class || UserClasses.hasFields(raw);
      // A scan asks the client about the class of each whole value that it meets.
      boolean isAsked =
          path.isEmpty() && root == Operand.Root.VALUE && raw == start && raw != Object.class;
      classes.add(isObject && !isAsked ? requiredClassOf(raw) : "");
      if (isObject && !isClosed(raw)) {
        indexing = Comparators.max(indexing, Indexing.WITH_MISSING);
      }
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
        List<Class<?>> owners = requireOwners(raw, name, path.size() == 1, text);
        Set<TypeToken<?>> types = new HashSet<>();
        for (Class<?> owner : owners) {
          Property property = requireNonNull(ClassModel.of(owner).property(name));
          TypeToken<?> declared =
              property.typeIn(owner == raw ? type : UserClasses.subtypeOf(type, owner));
          types.add(JavaTypes.plainType(declared));
          isPrimitiveField |= property.rawType().isPrimitive();
          reading = Comparators.max(reading, FieldCopies.of(owner).readingOf(name));
          if (!BeanProperties.gettersReturn(owner, property)) {
            indexing = Indexing.NONE;
          }
          reading = Comparators.max(reading, readingOf(declared));
        }
        if (isPrimitiveField && !owners.contains(raw)) {
          // If a stored object lacks this primitive field, a server cannot tell what it reads as:
          // null if the object is of another permitted class of the sealed type, but zero if it is
          // of an older version of the class that declares the field.
          reading = Comparators.max(reading, Operand.Reading.COPIED);
        }
        type = types.size() == 1 ? types.iterator().next() : TypeToken.of(Object.class);
      }
    }
    if (isPrimitiveField && reading == Operand.Reading.NULLABLE) {
      reading = Operand.Reading.PRIMITIVE;
    }
    Class<?> raw = type.getRawType();
    return new ResolvedField(
        new Operand.Field(
            root,
            List.copyOf(path),
            raw.isEnum() ? ScalarType.STRING : ScalarType.of(raw),
            reading,
            enumNames(raw),
            Precision.UNLIMITED,
            false,
            new Operand.Trust(List.copyOf(classes), indexing)),
        text,
        raw);
  }

  /**
   * Returns COMPUTED, which makes the executors evaluate the path, if the declared type is an
   * optional that may be stored as PDX. A server would mistake that wrapper for its content.
   * Returns NULLABLE for any other type.
   */
  private static Operand.Reading readingOf(TypeToken<?> declared) {
    return JavaTypes.isOptionalStoredAsPdx(declared.getRawType())
        ? Operand.Reading.COMPUTED
        : Operand.Reading.NULLABLE;
  }

  /**
   * Returns the only class through which a server may read an object of a declared type, or nothing
   * if any will do. Another class could be a subclass whose own code changes the field.
   */
  private static String requiredClassOf(Class<?> declared) {
    return isClosed(declared) ? "" : declared.getName();
  }

  private static boolean isClosed(Class<?> declared) {
    List<Class<?>> variants = UserClasses.variantsOf(declared);
    return variants.isEmpty()
        ? Modifier.isFinal(declared.getModifiers())
        : variants.stream().allMatch(each -> each == declared || isClosed(each));
  }

  private static List<String> enumNames(Class<?> type) {
    return type.isEnum()
        ? Arrays.stream(type.getEnumConstants())
            .map(constant -> ((Enum<?>) constant).name())
            .toList()
        : List.of();
  }

  /**
   * Returns the class itself if it has the field, and otherwise those of its permitted subclasses
   * that have it.
   */
  static List<Class<?>> ownersOf(Class<?> type, String field) {
    Predicate<Class<?>> hasField =
        each -> UserClasses.hasFields(each) && ClassModel.of(each).property(field) != null;
    return hasField.test(type)
        ? List.of(type)
        : UserClasses.variantsOf(type).stream().filter(hasField).toList();
  }

  private static List<Class<?>> requireOwners(
      Class<?> owner, String name, boolean isFirst, String text) {
    if (!UserClasses.hasFields(owner)) {
      throw WhereErrors.noFields(text, owner, isFirst);
    }
    List<Class<?>> owners = ownersOf(owner, name);
    if (owners.isEmpty()) {
      Set<String> known =
          Stream.concat(Stream.of(owner), UserClasses.variantsOf(owner).stream())
              .filter(UserClasses::hasFields)
              .flatMap(each -> ClassModel.of(each).propertyNames().stream())
              .collect(Collectors.toSet());
      throw WhereErrors.unknownField(name, owner, known, text);
    }
    return owners;
  }

  private static Object mapKey(Object step, Class<?> keyType, String text) {
    Object key =
        keyType.isEnum()
            ? (enumNames(keyType).contains(step.toString()) ? step : null)
            : ScalarType.of(keyType).convert(step);
    if (key == null) {
      throw WhereErrors.wrongMapKey(text, step, keyType.getSimpleName());
    }
    return ValueComparison.canonical(key);
  }
}
