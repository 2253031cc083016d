package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.EnumConstant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Converts a stored value to a {@link ScalarType}'s class or to an enum constant. */
final class ScalarConverter extends StoredValueConverter {
  private final ScalarType scalarType;
  private final Map<Object, Object> constants = new HashMap<>();

  ScalarConverter(TypeToken<?> type, String description) {
    super(type, description);
    scalarType = raw.isEnum() ? ScalarType.STRING : ScalarType.of(raw);
    if (raw.isEnum()) {
      Arrays.stream(raw.getEnumConstants())
          .forEach(constant -> constants.put(((Enum<?>) constant).name(), constant));
    }
  }

  @Override
  Object convertNonNull(Object stored) {
    Object value = scalarType.convert(stored);
    if (value == null) {
      // The stored value may be a wrapper such as a Joda date or a Scala Option, if an earlier
      // version of the user's class declared the field so. Its plain value may still fit.
      Object plain = JavaTypes.plainValue(stored);
      value = plain == null ? null : scalarType.convert(plain);
    }
    if (value != null && !constants.isEmpty()) {
      value = constants.get(value);
      if (value == null && stored instanceof EnumConstant) {
        throw MappingErrors.unknownConstant(description, raw.getName(), stored);
      }
    }
    if (value == null) {
      throw mismatch(stored);
    }
    return value;
  }
}
