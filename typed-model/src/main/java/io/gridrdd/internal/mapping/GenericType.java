package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A generic class with its type arguments, built at run time. */
record GenericType(Class<?> raw, List<Type> arguments) implements ParameterizedType {
  /** Guava copies the type into a form of its own, which equals the JDK's. */
  static TypeToken<?> of(Class<?> raw, TypeToken<?>... arguments) {
    return TypeToken.of(Object.class)
        .resolveType(new GenericType(raw, Stream.of(arguments).map(TypeToken::getType).toList()));
  }

  /** One type argument of the generic supertype that has this name. */
  static TypeToken<?> argumentOf(TypeToken<?> type, String supertype, int index) {
    return type.resolveType(
        LibraryReflection.sibling(type.getRawType(), supertype).getTypeParameters()[index]);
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
