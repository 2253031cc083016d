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
    // A tuple of primitives leaves these fields null, and overrides their accessors.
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

  /** The type as declared, with type variables erased. */
  public Class<?> rawType() {
    return field.getType();
  }

  /** The type that the field has in a subclass or a parameterization of its class. */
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

  /** Null, or a primitive's zero. */
  @Nullable Object absentValue() {
    return Defaults.defaultValue(rawType());
  }

  /** Takes an Object and gives the field's own type. */
  MethodHandle getter() {
    return getter;
  }

  /** Takes an Object and the field's own type. */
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
