package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridDataException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One row of {@link JavaTypes}: a class that is compared and shown as a plainer one.
 *
 * @param className it covers this class and its subclasses
 * @param isOptional whether the class has an empty object, which a null stands for
 * @param plainTypeOf the plainer type, given the declared one
 */
public record TypeRule(
    String className,
    Form form,
    boolean isOptional,
    UnaryOperator<TypeToken<?>> plainTypeOf,
    Function<Object, @Nullable Object> unwrap,
    Maker maker) {

  /** How objects of the class are stored. Every form is read, whichever is written. */
  public enum Form {
    /** As the plain value. */
    PLAIN,
    /** Java-serialized, as Geode's own clients store it. */
    SERIALIZED,
    /**
     * As the plain value in a field that {@link JavaTypes#isStoredPlain allows it}; else
     * Java-serialized.
     */
    PLAIN_WHERE_SAFE,
    /** As if there were no rule. */
    USUAL
  }

  /** Makes an object of a declared class from its plain value. */
  @FunctionalInterface
  public interface Maker {
    /**
     * Gives null if the class cannot hold the value. The value is null only for an optional class.
     */
    @Nullable Object make(Class<?> declared, @Nullable Object plain);
  }

  /** A rule for a class that stands for a single value. */
  static <S> TypeRule single(
      String className,
      Form form,
      Class<S> plain,
      Function<Object, S> unwrap,
      BiFunction<Class<?>, S, @Nullable Object> make) {
    return new TypeRule(
        className,
        form,
        false,
        declared -> TypeToken.of(plain),
        unwrap::apply,
        (declared, value) -> make.apply(declared, plain.cast(value)));
  }

  public TypeToken<?> plainType(TypeToken<?> declared) {
    return plainTypeOf.apply(declared);
  }

  public @Nullable Object toPlain(Object value) {
    try {
      return unwrap.apply(value);
    } catch (RuntimeException thrown) {
      throw UserClasses.failure("convert a " + value.getClass().getName(), thrown);
    }
  }

  Object fromPlain(Class<?> declared, @Nullable Object plain) {
    Object made;
    try {
      made = maker.make(declared, plain);
    } catch (RuntimeException thrown) {
      throw UserClasses.failure("make a " + declared.getName() + " of " + plain, thrown);
    }
    if (made == null || !declared.isInstance(made)) {
      throw new GridDataException(
          "Cannot make a "
              + declared.getName()
              + " of "
              + NameSuggestions.shorten(String.valueOf(plain), 80)
              + " without loss. Give a value that the class can hold, or declare another class.");
    }
    return made;
  }
}
