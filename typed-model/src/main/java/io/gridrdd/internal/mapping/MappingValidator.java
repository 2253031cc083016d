package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.condition.ScalarType;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a class and the types of all its fields can be mapped, so that a job fails before it
 * reads or writes anything.
 */
public final class MappingValidator {
  private static final ClassValue<Boolean> CHECKED =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          String problem = new MappingValidator().problemWith(TypeToken.of(type));
          if (problem != null) {
            throw ClassModel.unmappable(
                type, "it is " + problem + ". Use a record, a bean or a plain value");
          }
          return true;
        }
      };

  private final Set<Class<?>> seen = new HashSet<>();

  private MappingValidator() {}

  public static void check(Class<?> type) {
    CHECKED.get(type);
  }

  /** Returns a phrase that says why a type has no stored form, or null if it has one. */
  private @Nullable String problemWith(TypeToken<?> type) {
    Class<?> raw = type.getRawType();
    if (ScalarType.of(raw) != ScalarType.ANY || UserClasses.isDynamic(raw) || raw.isEnum()) {
      return null;
    }
    TypeRule rule = JavaTypes.ruleFor(raw);
    if (rule != null) {
      return problemWith(rule.plainType(type));
    }
    if (UserClasses.isJodaOrGuava(raw) && !JavaTypes.hasFixedForm(raw)) {
      return null;
    }
    if (raw.isArray() || UserClasses.isCollection(raw)) {
      return UserClasses.isJdkOrScala(raw) || seen.add(raw)
          ? problemWith(UserClasses.itemType(type))
          : null;
    }
    if (Map.class.isAssignableFrom(raw)) {
      if (!UserClasses.isJdkOrScala(raw) && !seen.add(raw)) {
        return null;
      }
      String problem = problemWith(UserClasses.keyType(type));
      return problem != null ? problem : problemWith(UserClasses.valueType(type));
    }
    if (UserClasses.isJdkOrScala(raw)) {
      return Serializable.class.isAssignableFrom(raw) || raw.getName().startsWith("java.time.")
          ? null
          : "a " + raw.getName() + ", which has no stored form";
    }
    if (seen.add(raw)) {
      checkFields(type, ClassModel.of(raw));
    }
    return null;
  }

  private void checkFields(TypeToken<?> type, ClassModel model) {
    if (model.storage() != ClassModel.Storage.FIELDS) {
      return;
    }
    if (!model.isAbstract()) {
      Instantiator.of(model.type());
    }
    for (Property property : model.properties()) {
      String problem = problemWith(property.typeIn(type));
      if (problem != null) {
        throw ClassModel.unmappable(
            model.type(),
            "its field "
                + property.name()
                + " holds "
                + problem
                + ". Register a GridConverter for it, change the field's type, or mark it"
                + " transient");
      }
    }
  }
}
