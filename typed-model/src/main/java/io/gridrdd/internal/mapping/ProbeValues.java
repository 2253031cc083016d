package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.PrimitiveArrayCodec;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes sample values on which to run a user's constructor, getter or fromData, to see which fields
 * it changes.
 */
final class ProbeValues {
  static final List<Integer> SEEDS = List.of(1, -1, 1_000_003, 0);

  private ProbeValues() {}

  /** Returns a sample for each field, by name. A field is left out if its type has no sample. */
  static Map<String, Object> of(ClassModel model, int seed) {
    Map<String, Object> values = new HashMap<>();
    for (Property property : model.properties()) {
      Object value = of(property.typeIn(TypeToken.of(model.type())), seed * (values.size() + 1));
      if (value != null) {
        values.put(property.name(), value);
      }
    }
    return values;
  }

  /** Copies the containers among the samples, to detect code that changes one in place. */
  static Map<String, Object> contentsOf(Map<String, Object> values) {
    Map<String, Object> contents = new HashMap<>();
    values.forEach(
        (name, value) -> {
          if (value instanceof Map<?, ?> map) {
            contents.put(name, new HashMap<>(map));
          } else if (value instanceof Collection<?> items) {
            contents.put(name, new ArrayList<>(items));
          } else if (value.getClass().isArray()) {
            contents.put(name, new ArrayList<>(PrimitiveArrayCodec.itemsOf(value)));
          }
        });
    return contents;
  }

  static @Nullable Object of(TypeToken<?> type, int n) {
    Class<?> raw = type.getRawType();
    TypeRule rule = JavaTypes.ruleFor(raw);
    if (rule != null) {
      try {
        Object plain = of(rule.plainType(type), n);
        return plain == null ? null : rule.fromPlain(raw, plain);
      } catch (GridException rejectsSample) {
        return null;
      }
    }
    if (Map.class.isAssignableFrom(raw) && raw.isAssignableFrom(HashMap.class)) {
      Map<Object, Object> map = new HashMap<>();
      Object value = scalar(UserClasses.valueType(type).getRawType(), n);
      if (value != null) {
        items(UserClasses.keyType(type)).forEach(key -> map.put(key, value));
      }
      return map;
    }
    if (raw.isArray() && raw != byte[].class) {
      List<Object> items = items(UserClasses.itemType(type));
      Object array = Array.newInstance(raw.getComponentType(), items.size());
      IntStream.range(0, items.size()).forEach(i -> Array.set(array, i, items.get(i)));
      return array;
    }
    if (UserClasses.isCollection(raw)) {
      List<Object> items = items(UserClasses.itemType(type));
      return Stream.of(items, new LinkedHashSet<>(items))
          .filter(raw::isInstance)
          .findFirst()
          .orElse(null);
    }
    return scalar(raw, n);
  }

  /** Returns unsorted items with a duplicate, to detect code that sorts or removes duplicates. */
  private static List<Object> items(TypeToken<?> type) {
    return Stream.of(2, 1, 1)
        .map(n -> scalar(type.getRawType(), n))
        .filter(Objects::nonNull)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @SuppressWarnings("JavaUtilDate")
  private static @Nullable Object scalar(Class<?> type, int n) {
    return switch (ScalarType.of(type)) {
      case BOOLEAN -> n > 0;
      case CHAR -> (char) ('a' + Math.floorMod(n, 26));
      case BYTE -> (byte) n;
      case SHORT -> (short) n;
      case INT -> n;
      case LONG -> n * 1_000_000_007L;
      case FLOAT -> n / 7f;
      case DOUBLE -> n / 7d;
      case DECIMAL -> BigDecimal.valueOf(n / 7d);
      case STRING, TEXT -> n == 0 ? "" : " Sample " + n + " ";
      case UUID -> new UUID(n, n);
      case DATE -> new Date(n * 1_000_003L);
      case INSTANT -> Instant.ofEpochSecond(n, 1);
      case LOCAL_DATE -> LocalDate.ofEpochDay(n);
      case LOCAL_DATE_TIME -> LocalDateTime.ofEpochSecond(n, 1, ZoneOffset.UTC);
      case OFFSET_DATE_TIME -> Instant.ofEpochSecond(n, 1).atOffset(ZoneOffset.ofHours(1));
      case ZONED_DATE_TIME -> Instant.ofEpochSecond(n, 1).atZone(ZoneOffset.ofHours(1));
      case BIG_INTEGER -> BigInteger.valueOf(n);
      case BYTES -> new byte[] {2, 1, (byte) n};
      case SQL_DATE -> new java.sql.Date(n * 1_000_003L);
      case SQL_TIME -> new java.sql.Time(n * 1_000_003L);
      case TIMESTAMP -> Timestamp.from(Instant.ofEpochSecond(n, 1));
      case LOCAL_TIME -> LocalTime.NOON.plusSeconds(n).plusNanos(1);
      case OFFSET_TIME ->
          LocalTime.NOON.plusSeconds(n).plusNanos(1).atOffset(ZoneOffset.ofHours(1));
      case DURATION -> Duration.ofSeconds(n, 1);
      case YEAR -> Year.of(n);
      case YEAR_MONTH -> YearMonth.of(2000, 1).plusMonths(n);
      case MONTH_DAY -> MonthDay.from(LocalDate.ofEpochDay(n));
      case ANY -> object(type, n);
    };
  }

  private static @Nullable Object object(Class<?> type, int n) {
    if (type.isEnum() && type.getEnumConstants().length > 0) {
      return type.getEnumConstants()[Math.floorMod(n, type.getEnumConstants().length)];
    }
    if (UserClasses.hasFields(type)) {
      try {
        return Instantiator.of(type).create(Property::absentValue);
      } catch (GridException | AssertionError cannotBeMade) {
        return null;
      }
    }
    return Stream.of(new HashMap<>(), new ArrayList<>(), new HashSet<>())
        .filter(type::isInstance)
        .findFirst()
        .orElse(null);
  }
}
