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
   * Returns {@code raw<arguments>}. Resolving it makes Guava copy it into its own
   * ParameterizedType, which equals the JDK's for the same type, as this record does not.
   */
  static TypeToken<?> of(Class<?> raw, TypeToken<?>... arguments) {
    return TypeToken.of(Object.class)
        .resolveType(new GenericType(raw, Stream.of(arguments).map(TypeToken::getType).toList()));
  }

  /** Returns the type argument at an index that a type gives to its supertype of that name. */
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
