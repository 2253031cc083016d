package io.gridrdd.internal.mapping;

import com.google.common.base.Defaults;
import com.google.common.base.Suppliers;
import com.google.common.reflect.TypeToken;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A field of a user's class. */
public final class Property {
  private final Field field;
  private final Supplier<TypeToken<?>> declaredType;
  private final MethodHandle getter;
  private final MethodHandle boxedGetter;

  Property(Field field) throws ReflectiveOperationException {
    field.setAccessible(true);
    this.field = field;
    declaredType = Suppliers.memoize(() -> TypeToken.of(ScalaSignatures.typeOf(field)));
    // A Scala tuple of primitives leaves its inherited fields null, so call its accessors.
    Class<?> owner = field.getDeclaringClass();
    getter =
        (ScalaTypes.isTuple(owner)
                ? MethodHandles.lookup().unreflect(owner.getMethod(field.getName()))
                : MethodHandles.lookup().unreflectGetter(field))
            .asType(MethodType.methodType(field.getType(), Object.class));
    boxedGetter = getter.asType(MethodType.genericMethodType(1));
  }

  public String name() {
    return field.getName();
  }

  /** Returns the declared type, with its type arguments erased. */
  public Class<?> rawType() {
    return field.getType();
  }

  /**
   * Returns the field's type with the owner's type arguments filled in. A field {@code T item} is a
   * String in a {@code Box<String>}.
   */
  public TypeToken<?> typeIn(TypeToken<?> owner) {
    return owner.resolveType(declaredType().getType());
  }

  TypeToken<?> declaredType() {
    return declaredType.get();
  }

  public @Nullable Object get(Object owner) {
    try {
      return (Object) boxedGetter.invokeExact(owner);
    } catch (Throwable thrown) {
      throw UserClasses.failure("read " + this, thrown);
    }
  }

  /** Returns the value for a field that the stored object lacks: null, or zero for a primitive. */
  @Nullable Object absentValue() {
    return Defaults.defaultValue(rawType());
  }

  /** Returns a handle that takes the owner as an Object and returns the field's value unboxed. */
  MethodHandle getter() {
    return getter;
  }

  /** Returns a handle that takes the owner as an Object, and the field's new value unboxed. */
  MethodHandle setter() {
    try {
      return MethodHandles.lookup()
          .unreflectSetter(field)
          .asType(MethodType.methodType(void.class, Object.class, rawType()));
    } catch (IllegalAccessException e) {
      throw UserClasses.failure("set " + this, e);
    }
  }

  Field field() {
    return field;
  }

  @Override
  public String toString() {
    return "field " + field.getName() + " of " + field.getDeclaringClass().getName();
  }
}
