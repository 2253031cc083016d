package io.gridrdd.internal.mapping;

import com.google.common.base.Defaults;
import com.google.common.primitives.Primitives;
import com.google.common.reflect.TypeToken;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ValueKind;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.geode.pdx.PdxSerializable;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields that a PdxSerializable's fromData copies unchanged from the stored field of the
 * same name, by running it on made-up values. Conditions on those can run on the servers.
 */
public final class CopiedFields {
  static final List<Integer> SEEDS = List.of(1, -1, 1_000_003, 0);

  private static final ClassValue<Set<String>> ALL =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
          Set<String> copied = new HashSet<>(ClassModel.of(type).propertyNames());
          for (int seed : SEEDS) {
            copied.retainAll(copiedWith(ClassModel.of(type), seed));
          }
          return copied;
        }
      };

  private CopiedFields() {}

  public static boolean isCopied(Class<?> type, String field) {
    return ALL.get(type).contains(field);
  }

  static Map<String, Object> samples(ClassModel model, int seed) {
    Map<String, Object> samples = new HashMap<>();
    for (Property property : model.properties()) {
      Object sample = sample(property.rawType(), seed * (samples.size() + 1));
      if (sample instanceof ArrayList && Collection.class.isAssignableFrom(property.rawType())) {
        Class<?> item = Classes.itemType(property.typeIn(TypeToken.of(model.type()))).getRawType();
        // Out of order, and with a repeat.
        sample =
            Stream.of(2, 1, 1)
                .map(n -> sample(item, n))
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(ArrayList::new));
      }
      if (sample != null) {
        samples.put(property.name(), sample);
      }
    }
    return samples;
  }

  private static Set<String> copiedWith(ClassModel model, int seed) {
    Map<String, Object> samples = samples(model, seed);
    try {
      PdxSerializable object = (PdxSerializable) Instantiator.of(model.type()).blank();
      object.fromData(
          new OwnPdxReader(
              new OwnPdxReader.Fields() {
                @Override
                public boolean has(String name) {
                  return model.property(name) != null;
                }

                @Override
                public @Nullable Object read(String name, Class<?> type) {
                  Object sample = samples.get(name);
                  return Primitives.wrap(type).isInstance(sample)
                      ? sample
                      : Defaults.defaultValue(type);
                }
              }));
      return model.properties().stream()
          .filter(property -> isSame(samples.get(property.name()), property.get(object)))
          .map(Property::name)
          .collect(Collectors.toSet());
    } catch (RuntimeException | AssertionError rejectsMadeUpValues) {
      return Set.of();
    }
  }

  private static boolean isSame(@Nullable Object sample, @Nullable Object held) {
    return sample != null
        && (sample == held
            || (ValueKind.of(sample.getClass()) != ValueKind.ANY && sample.equals(held)));
  }

  @SuppressWarnings("JavaUtilDate")
  private static @Nullable Object sample(Class<?> type, int n) {
    return switch (ValueKind.of(type)) {
      case BOOLEAN -> n > 0;
      case CHAR -> (char) ('a' + Math.floorMod(n, 26));
      case BYTE -> (byte) n;
      case SHORT -> (short) n;
      case INT -> n;
      case LONG -> n * 1_000_000_007L;
      case FLOAT -> n / 7f;
      case DOUBLE -> n / 7d;
      case DECIMAL -> BigDecimal.valueOf(n / 7d);
      case STRING -> n == 0 ? "" : " Sample " + n + " ";
      case UUID -> new UUID(n, n);
      case DATE -> new Date(n * 1_000_003L);
      case INSTANT -> Instant.ofEpochSecond(n, 1);
      case LOCAL_DATE -> LocalDate.ofEpochDay(n);
      case LOCAL_DATE_TIME -> LocalDateTime.ofEpochSecond(n, 1, ZoneOffset.UTC);
      case OFFSET_DATE_TIME -> Instant.ofEpochSecond(n, 1).atOffset(ZoneOffset.ofHours(1));
      case ZONED_DATE_TIME -> Instant.ofEpochSecond(n, 1).atZone(ZoneOffset.ofHours(1));
      default -> sampleObject(type, n);
    };
  }

  private static @Nullable Object sampleObject(Class<?> type, int n) {
    if (type.isEnum() && type.getEnumConstants().length > 0) {
      return type.getEnumConstants()[Math.floorMod(n, type.getEnumConstants().length)];
    }
    if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), 0);
    }
    if (Classes.hasFields(type)) {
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
