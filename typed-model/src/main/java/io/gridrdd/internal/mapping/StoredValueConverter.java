package io.gridrdd.internal.mapping;

import com.google.common.primitives.Primitives;
import com.google.common.reflect.TypeToken;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.ValueReader;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Converts a value from {@link ValueReader} to a declared Java type, and fails if that would lose
 * information. {@link #to} picks the subclass for a type. Users' own converters are another matter:
 * {@link UserConverters} turns those into rules.
 */
abstract class StoredValueConverter {
  private static final int MAX_QUOTED_LENGTH = 80;

  final TypeToken<?> type;
  final Class<?> raw;

  /** Describes the value in error messages, such as "field id of com.acme.Order". */
  final String description;

  StoredValueConverter(TypeToken<?> type, String description) {
    this.type = type;
    this.raw = type.getRawType();
    this.description = description;
  }

  static StoredValueConverter to(TypeToken<?> type, String description) {
    Class<?> raw = type.getRawType();
    if (ScalarType.of(raw) != ScalarType.ANY || raw.isEnum()) {
      return new ScalarConverter(type, description);
    }
    TypeRule rule = JavaTypes.ruleFor(raw);
    if (rule != null) {
      return new RuleConverter(rule, type, description);
    }
    if (raw.isArray() || UserClasses.isCollection(raw)) {
      return new CollectionConverter(type, description);
    }
    if (Map.class.isAssignableFrom(raw)) {
      return new MapConverter(type, description);
    }
    return UserClasses.isJdkOrScala(raw)
        ? new DynamicConverter(type, description)
        : new ObjectConverter(type, description);
  }

  abstract Object convertNonNull(Object stored);

  final @Nullable Object convert(@Nullable Object stored) {
    return stored != null ? convertNonNull(stored) : convertNull();
  }

  @Nullable Object convertNull() {
    if (raw.isPrimitive()) {
      throw MappingErrors.nullInPrimitive(description, raw, Primitives.wrap(raw).getSimpleName());
    }
    return null;
  }

  final GridException mismatch(Object stored) {
    String quoted = NameSuggestions.shorten(String.valueOf(stored), MAX_QUOTED_LENGTH);
    String kind =
        UserClasses.isJdkOrScala(stored.getClass())
            ? " (" + stored.getClass().getSimpleName() + ")"
            : "";
    return new GridDataException(
        String.format(
            "Cannot read %s: the stored value %s%s does not fit %s without loss. Declare a type"
                + " that holds it.",
            description, quoted, kind, type));
  }
}
