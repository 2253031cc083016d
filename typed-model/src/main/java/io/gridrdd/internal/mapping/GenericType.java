package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A generic class with its type arguments, built at run time. */
record GenericType(Class<?> raw, List<Type> arguments) implements ParameterizedType {
  /**
   * Returns the type {@code raw<arguments>}. The record is passed through {@code resolveType},
   * which copies it into Guava's own ParameterizedType. Unlike this record, that copy equals the
   * JDK's ParameterizedType for the same type.
   */
  static TypeToken<?> of(Class<?> raw, TypeToken<?>... arguments) {
    return TypeToken.of(Object.class)
        .resolveType(new GenericType(raw, Stream.of(arguments).map(TypeToken::getType).toList()));
  }

  /**
   * Returns one of the type arguments that a type passes to a generic supertype. For example,
   * argument 1 that {@code HashMap<String, Long>} passes to {@code java.util.Map} is {@code Long}.
   *
   * @param supertype the supertype's class name
   */
  static TypeToken<?> argumentOf(TypeToken<?> type, String supertype, int index) {
    return type.resolveType(
        LibraryReflection.loadClass(type.getRawType(), supertype).getTypeParameters()[index]);
  }

  @Override
  public Type[] getActualTypeArguments() {
    return arguments.toArray(Type[]::new);
  }

  @Override
  public Type getRawType() {
    return raw;
  }

  @Override
  public @Nullable Type getOwnerType() {
    return raw.getDeclaringClass();
  }
}
