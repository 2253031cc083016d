package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Says how a class is stored, and how it converts to and from the plain value that conditions
 * compare and tables show. {@link JavaTypes} lists the rules.
 *
 * @param className the class that the rule covers, along with its subclasses
 * @param isOptional whether the class has an empty instance, whose plain value is null
 * @param plainTypeOf gives the type of the plain value for a declared type
 * @param unwrap converts an object to its plain value
 * @param maker converts a plain value back to an object
 */
public record TypeRule(
    String className,
    Form form,
    boolean isOptional,
    UnaryOperator<TypeToken<?>> plainTypeOf,
    Function<Object, @Nullable Object> unwrap,
    Maker maker) {

  /** The form in which objects are written. A read accepts all of them. */
  public enum Form {
    /** As the plain value. */
    PLAIN,
    /** Java-serialized, as Geode's own clients store it. */
    SERIALIZED,
    /**
     * As the plain value in keys and in the fields that {@link JavaTypes#isStoredPlain} allows, and
     * Java-serialized elsewhere.
     */
    PLAIN_WHERE_SAFE,
    /** In the form that the class would have without a rule. */
    UNCHANGED
  }

  /** Makes an object of a declared class from its plain value. */
  @FunctionalInterface
  public interface Maker {
    /**
     * Returns null if the class cannot hold the value exactly. The plain value is null only for an
     * optional class.
     */
    @Nullable Object make(Class<?> declared, @Nullable Object plain);
  }

  /** Returns a rule for a class whose plain value is a scalar. */
  static <S> TypeRule scalar(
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

  /** Whether this is a user's converter whose value is stored, and so must be one that it takes. */
  public boolean isStoredConverter() {
    return form == Form.PLAIN && !isOptional;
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
      throw MappingErrors.lossyValue(
          declared.getName(), NameSuggestions.shorten(String.valueOf(plain), 80));
    }
    return made;
  }
}
