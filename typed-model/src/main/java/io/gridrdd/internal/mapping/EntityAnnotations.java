package io.gridrdd.internal.mapping;

import static java.util.Objects.requireNonNull;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridException;
import io.gridrdd.model.GridKey;
import io.gridrdd.model.GridRegion;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@link GridRegion} and {@link GridKey} annotations of a class. */
public final class EntityAnnotations {
  private static final ClassValue<EntityAnnotations> ALL =
      new ClassValue<>() {
        @Override
        protected EntityAnnotations computeValue(Class<?> type) {
          return new EntityAnnotations(type);
        }
      };

  private final Class<?> type;
  private final @Nullable String region;
  private final @Nullable Property keyField;
  private final @Nullable Method keyMethod;

  private EntityAnnotations(Class<?> type) {
    this.type = type;
    region =
        supertypes(type)
            .map(each -> each.getAnnotation(GridRegion.class))
            .filter(Objects::nonNull)
            .map(GridRegion::value)
            .findFirst()
            .orElse(null);
    List<Property> fields =
        UserClasses.hasFields(type)
            ? ClassModel.of(type).properties().stream()
                .filter(property -> isKey(property.field()) || isKeyParameter(property))
                .toList()
            : List.of();
    // A record copies the annotation from a component to its accessor.
    Map<String, Method> methods = new TreeMap<>();
    supertypes(type)
        .flatMap(each -> Arrays.stream(each.getDeclaredMethods()))
        .filter(EntityAnnotations::isKey)
        .forEach(method -> methods.putIfAbsent(method.getName(), method));
    fields.forEach(field -> methods.remove(field.name()));
    if (fields.size() + methods.size() > 1) {
      throw ClassModel.unmappable(
          type, "it has more than one @GridKey. Mark one field, which may be a record of several");
    }
    keyField = fields.isEmpty() ? null : fields.get(0);
    keyMethod = methods.values().stream().findAny().orElse(null);
    if (keyMethod != null) {
      if (keyMethod.getParameterCount() > 0 || keyMethod.getReturnType() == void.class) {
        throw ClassModel.unmappable(
            type,
            "its @GridKey method "
                + keyMethod.getName()
                + " is not a getter. Mark the field or its getter");
      }
      keyMethod.setAccessible(true);
    }
  }

  public static EntityAnnotations of(Class<?> type) {
    return ALL.get(type);
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(
        ClassModel.hierarchy(type), TypeToken.of(type).getTypes().interfaces().rawTypes().stream());
  }

  private static boolean isKey(AnnotatedElement element) {
    return element.isAnnotationPresent(GridKey.class);
  }

  /**
   * Returns whether the constructor parameter that has the field's name is marked as the key. Scala
   * puts the annotation of a case class's field only on that parameter, and not on the field.
   */
  private static boolean isKeyParameter(Property property) {
    return Stream.of(property.field().getDeclaringClass().getDeclaredConstructors())
        .flatMap(constructor -> Stream.of(constructor.getParameters()))
        .anyMatch(parameter -> parameter.getName().equals(property.name()) && isKey(parameter));
  }

  public @Nullable String declaredRegion() {
    return region;
  }

  public String region() {
    if (region == null) {
      throw new GridException(
          "Class "
              + type.getName()
              + " names no region. Annotate it with @GridRegion, or use the call that takes a"
              + " region's name.");
    }
    return region;
  }

  /** Returns the field that is marked as the key, or null if a getter or nothing is marked. */
  public @Nullable Property keyField() {
    return keyField;
  }

  public boolean hasKey() {
    return keyField != null || keyMethod != null;
  }

  public void requireKey() {
    if (!hasKey()) {
      throw new GridException(
          "Class "
              + type.getName()
              + " has no key. Mark one of its fields with @GridKey, or pass a key function, as in"
              + " saveToGemFire(region, x -> new Tuple2<>(key, x)).");
    }
  }

  public @Nullable Object keyOf(Object object) {
    requireKey();
    try {
      Object key =
          keyField != null ? keyField.get(object) : requireNonNull(keyMethod).invoke(object);
      return key != null && JavaTypes.isOptional(key.getClass()) ? JavaTypes.plainValue(key) : key;
    } catch (ReflectiveOperationException e) {
      throw UserClasses.failure(
          "get the key of a " + type.getName(), Objects.requireNonNullElse(e.getCause(), e));
    }
  }
}
