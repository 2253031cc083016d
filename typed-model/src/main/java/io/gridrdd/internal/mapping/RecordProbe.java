package io.gridrdd.internal.mapping;

import com.google.common.collect.Comparators;
import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Finds the components that a record's constructor changes, by running it on sample values. Servers
 * see only the stored values, so executors must evaluate conditions on such components.
 */
public final class RecordProbe {
  /** What a constructor was seen to do with a component. */
  public enum Effect {
    NONE,
    REPLACES_NULL,
    ALTERS
  }

  private static final ClassValue<Map<String, Effect>> ALL =
      new ClassValue<>() {
        @Override
        protected Map<String, Effect> computeValue(Class<?> type) {
          Map<String, Effect> effects = new HashMap<>();
          boolean wasMade = false;
          for (int seed : ProbeValues.SEEDS) {
            Map<String, Object> samples = ProbeValues.of(ClassModel.of(type), seed);
            wasMade |= observe(type, samples, effects);
            for (Property property : ClassModel.of(type).properties()) {
              if (!property.rawType().isPrimitive()) {
                observe(
                    type, Maps.filterKeys(samples, name -> !name.equals(property.name())), effects);
              }
            }
          }
          return wasMade
              ? effects
              : Maps.toMap(ClassModel.of(type).propertyNames(), name -> Effect.ALTERS);
        }
      };

  private RecordProbe() {}

  public static Effect effectOn(Class<?> type, String component) {
    return type.isRecord() ? ALL.get(type).getOrDefault(component, Effect.NONE) : Effect.NONE;
  }

  /** Runs the constructor and records what it changed. Returns false if it rejected the values. */
  private static boolean observe(
      Class<?> type, Map<String, Object> given, Map<String, Effect> effects) {
    Map<String, Object> before = ProbeValues.contentsOf(given);
    Object made;
    try {
      made = Instantiator.of(type).create(property -> given.get(property.name()));
    } catch (RuntimeException | AssertionError rejectsSamples) {
      return false;
    }
    Map<String, Object> after = ProbeValues.contentsOf(given);
    for (Property property : ClassModel.of(type).properties()) {
      Object sample = given.get(property.name());
      if (!Objects.deepEquals(sample, property.get(made))
          || !Objects.equals(before.get(property.name()), after.get(property.name()))) {
        effects.merge(
            property.name(),
            sample == null ? Effect.REPLACES_NULL : Effect.ALTERS,
            Comparators::max);
      }
    }
    return true;
  }
}
