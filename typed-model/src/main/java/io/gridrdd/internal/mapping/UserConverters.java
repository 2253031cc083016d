package io.gridrdd.internal.mapping;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.reflect.TypeToken;
import com.google.common.util.concurrent.UncheckedExecutionException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.model.GridConverter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * Loads the {@link GridConverter}s that a job registers as services, and turns each into a {@link
 * TypeRule}.
 */
final class UserConverters {
  private record Registered(String name, Class<?> type, TypeRule rule) {}

  /**
   * The values are soft because a converter refers to its class loader, which would otherwise never
   * be collected.
   */
  private static final LoadingCache<ClassLoader, List<Registered>> BY_LOADER =
      CacheBuilder.newBuilder()
          .weakKeys()
          .softValues()
          .build(CacheLoader.from(UserConverters::load));

  private UserConverters() {}

  /** Returns the rule of the class's converter, or of the nearest supertype that has one. */
  static Optional<TypeRule> ruleFor(Class<?> type) {
    Registered nearest = null;
    for (Registered each : visibleFrom(type)) {
      if (!each.type().isAssignableFrom(type)
          || (nearest != null && nearest.name().equals(each.name()))) {
        continue;
      }
      if (nearest != null && nearest.type() == each.type()) {
        throw MappingErrors.twoConverters(nearest.name(), each.name(), each.type().getName());
      }
      nearest = nearest == null || nearest.type().isAssignableFrom(each.type()) ? each : nearest;
    }
    return Optional.ofNullable(nearest).map(Registered::rule);
  }

  private static List<Registered> visibleFrom(Class<?> type) {
    try {
      return UserClasses.loadersFor(type)
          .flatMap(loader -> BY_LOADER.getUnchecked(loader).stream())
          .toList();
    } catch (UncheckedExecutionException e) {
      throw UserClasses.failure("load the converters", Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private static List<Registered> load(ClassLoader loader) {
    List<Registered> found = new ArrayList<>();
    try {
      for (GridConverter<?, ?> converter : ServiceLoader.load(GridConverter.class, loader)) {
        found.add(register(converter));
      }
    } catch (ServiceConfigurationError e) {
      throw MappingErrors.unloadableConverter(e.getMessage(), e);
    }
    return found;
  }

  @SuppressWarnings("unchecked") // Both classes are read from the converter's own declaration.
  private static <T, S> Registered register(GridConverter<T, S> converter) {
    String name = converter.getClass().getName();
    TypeToken<?> declared = TypeToken.of(converter.getClass());
    Class<T> type =
        (Class<T>) declared.resolveType(GridConverter.class.getTypeParameters()[0]).getRawType();
    Class<S> plain =
        (Class<S>) declared.resolveType(GridConverter.class.getTypeParameters()[1]).getRawType();
    if (JavaTypes.hasFixedForm(type) || ScalarType.of(plain) == ScalarType.ANY) {
      throw MappingErrors.unusableConverter(name, type.getName(), plain.getName());
    }
    return new Registered(
        name,
        type,
        TypeRule.scalar(
            type.getName(),
            converter.storesValue() ? TypeRule.Form.PLAIN : TypeRule.Form.UNCHANGED,
            plain,
            object -> requireNonNull(converter.toValue(type.cast(object)), name + " returned null"),
            (unused, value) -> converter.fromValue(value)));
  }
}
