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
abstract class Converter {
  private static final int LONGEST_QUOTED = 80;

  final TypeToken<?> type;
  final Class<?> raw;

  /** Describes the value in error messages, such as "field id of com.acme.Order". */
  final String place;

  Converter(TypeToken<?> type, String place) {
    this.type = type;
    this.raw = type.getRawType();
    this.place = place;
  }

  static Converter to(TypeToken<?> type, String place) {
    Class<?> raw = type.getRawType();
    if (ScalarType.of(raw) != ScalarType.ANY || raw.isEnum()) {
      return new ScalarConverter(type, place);
    }
    TypeRule rule = JavaTypes.ruleFor(raw);
    if (rule != null) {
      return new RuleConverter(rule, type, place);
    }
    if (raw.isArray() || UserClasses.isCollection(raw)) {
      return new CollectionConverter(type, place);
    }
    if (Map.class.isAssignableFrom(raw)) {
      return new MapConverter(type, place);
    }
    return UserClasses.isPlatform(raw)
        ? new DynamicConverter(type, place)
        : new ObjectConverter(type, place);
  }

  abstract Object convertPresent(Object stored);

  final @Nullable Object convert(@Nullable Object stored) {
    return stored != null ? convertPresent(stored) : convertNull();
  }

  @Nullable Object convertNull() {
    if (raw.isPrimitive()) {
      throw new GridDataException(
          "Cannot read "
              + place
              + ": the stored value is null, which a "
              + raw
              + " cannot hold. Declare it as "
              + Primitives.wrap(raw).getSimpleName()
              + ".");
    }
    return null;
  }

  final GridException misfit(Object stored) {
    String quoted = NameSuggestions.shorten(String.valueOf(stored), LONGEST_QUOTED);
    String kind =
        UserClasses.isPlatform(stored.getClass())
            ? " (" + stored.getClass().getSimpleName() + ")"
            : "";
    return new GridDataException(
        "Cannot read "
            + place
            + ": the stored value "
            + quoted
            + kind
            + " does not fit "
            + type
            + " without loss. Declare a type that holds it.");
  }
}
