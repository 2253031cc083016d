package io.gridrdd.internal.mapping;

import java.lang.reflect.Constructor;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes objects of a class from the values of its fields, on the paths where speed matters less.
 */
final class Instantiator {
  private static final ClassValue<Instantiator> ALL =
      new ClassValue<>() {
        @Override
        protected Instantiator computeValue(Class<?> type) {
          return new Instantiator(ClassModel.of(type));
        }
      };

  private final ClassModel model;
  private final Constructor<?> constructor;

  private Instantiator(ClassModel model) {
    this.model = model;
    constructor = model.constructor();
  }

  static Instantiator of(Class<?> type) {
    return ALL.get(type);
  }

  /** An object of a class that is not a record, as its constructor leaves it. */
  Object blank() {
    return construct();
  }

  Object create(Function<Property, @Nullable Object> values) {
    if (model.type().isRecord()) {
      return construct(model.properties().stream().map(values).toArray());
    }
    Object object = blank();
    for (Property property : model.properties()) {
      try {
        property.field().set(object, values.apply(property));
      } catch (IllegalAccessException e) {
        throw Classes.failure("set " + property, e);
      }
    }
    return object;
  }

  private Object construct(@Nullable Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw Classes.failure(
          "construct a " + model.type().getName(), Objects.requireNonNullElse(e.getCause(), e));
    }
  }
}
