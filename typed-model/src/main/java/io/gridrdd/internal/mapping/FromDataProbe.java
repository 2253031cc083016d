package io.gridrdd.internal.mapping;

import com.google.common.base.Defaults;
import com.google.common.primitives.Primitives;
import io.gridrdd.internal.condition.ScalarType;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.geode.pdx.PdxSerializable;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields that a PdxSerializable's fromData copies unchanged from the stored field of the
 * same name, by running it on sample values. Servers can evaluate conditions on those fields.
 */
public final class FromDataProbe {

  private static final ClassValue<Set<String>> ALL =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
          Set<String> copied = new HashSet<>(ClassModel.of(type).propertyNames());
          for (int seed : ProbeValues.SEEDS) {
            copied.retainAll(copiedWith(ClassModel.of(type), seed));
          }
          return copied;
        }
      };

  private FromDataProbe() {}

  public static boolean isCopied(Class<?> type, String field) {
    return ALL.get(type).contains(field);
  }

  private static Set<String> copiedWith(ClassModel model, int seed) {
    Map<String, Object> samples = ProbeValues.of(model, seed);
    Map<String, Object> before = ProbeValues.contentsOf(samples);
    try {
      PdxSerializable object = (PdxSerializable) Instantiator.of(model.type()).blank();
      object.fromData(
          new PdxSerializableReader(
              new PdxSerializableReader.Fields() {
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
      Map<String, Object> after = ProbeValues.contentsOf(samples);
      return model.properties().stream()
          .filter(property -> isSame(samples.get(property.name()), property.get(object)))
          .map(Property::name)
          .filter(name -> Objects.equals(before.get(name), after.get(name)))
          .collect(Collectors.toSet());
    } catch (RuntimeException | AssertionError rejectsSamples) {
      return Set.of();
    }
  }

  private static boolean isSame(@Nullable Object sample, @Nullable Object held) {
    return sample != null
        && (sample == held
            || (ScalarType.of(sample.getClass()) != ScalarType.ANY && sample.equals(held)));
  }
}
