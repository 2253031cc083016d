package io.gridrdd.internal.mapping;

import static java.util.Objects.requireNonNull;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads and classifies users' classes, which may be in another class loader than GridRDD's. */
public final class UserClasses {
  private static final ClassValue<List<Class<?>>> VARIANTS =
      new ClassValue<>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> type) {
          List<Class<?>> direct =
              !hasFields(type)
                  ? List.of()
                  : type.isSealed()
                      ? List.of(type.getPermittedSubclasses())
                      : ScalaSignatures.subclassesOf(type);
          Set<Class<?>> variants = new LinkedHashSet<>();
          if (!direct.isEmpty() && !Modifier.isAbstract(type.getModifiers())) {
            variants.add(type);
          }
          direct.forEach(
              each ->
                  variants.addAll(variantsOf(each).isEmpty() ? List.of(each) : variantsOf(each)));
          return List.copyOf(variants);
        }
      };

  private UserClasses() {}

  /**
   * Loads a class without initializing it, or returns null. It tries the loader of a related class,
   * then the thread's, then GridRDD's.
   */
  public static @Nullable Class<?> find(String name, Class<?> related) {
    for (ClassLoader loader :
        Arrays.asList(
            related.getClassLoader(),
            Thread.currentThread().getContextClassLoader(),
            UserClasses.class.getClassLoader())) {
      try {
        return Class.forName(name, false, loader);
      } catch (ClassNotFoundException | NoClassDefFoundError notInThisLoader) {
        // The next loader may have it.
      }
    }
    return null;
  }

  /** Returns the class loaders that may hold the job's registrations for a class. */
  static Stream<ClassLoader> loadersFor(Class<?> type) {
    return Stream.of(
            type.getClassLoader(),
            Thread.currentThread().getContextClassLoader(),
            UserClasses.class.getClassLoader())
        .filter(Objects::nonNull)
        .distinct();
  }

  /**
   * Returns whether the class belongs to the JDK or to Scala, whose private fields are never
   * mapped. Scala's tuples do not count, because their fields are their content.
   */
  static boolean isJdkOrScala(Class<?> type) {
    String name = type.getName();
    ClassLoader loader = type.getClassLoader();
    return loader == null
        || loader == ClassLoader.getPlatformClassLoader()
        || (name.startsWith("scala.") && !ScalaTypes.isTuple(type));
  }

  /**
   * Returns whether the class is Joda-Time's or Guava's, whose private fields mean nothing to
   * users.
   */
  static boolean isJodaOrGuava(Class<?> type) {
    return type.getName().startsWith(JodaTypes.PACKAGE)
        || type.getName().startsWith(GuavaTypes.PACKAGE);
  }

  /**
   * Returns whether the class has the constructor that Geode's auto-serializer and Spark's bean
   * encoder need.
   */
  public static boolean hasPublicNoArgConstructor(Class<?> type) {
    return Stream.of(type.getConstructors())
        .anyMatch(constructor -> constructor.getParameterCount() == 0);
  }

  /**
   * Returns the classes that a sealed type permits, through any nested sealed types. The list is
   * empty if the type is not sealed.
   */
  public static List<Class<?>> variantsOf(Class<?> type) {
    return VARIANTS.get(type);
  }

  /**
   * Returns whether a declared type, such as Object, is too general to say how its values are
   * stored.
   */
  public static boolean isDynamic(Class<?> type) {
    return type == Object.class
        || type == Serializable.class
        || type == Comparable.class
        || type == Number.class
        || type == CharSequence.class;
  }

  public static boolean isCollection(Class<?> type) {
    return type == Iterable.class || Collection.class.isAssignableFrom(type);
  }

  /**
   * Returns whether the class is mapped field by field, so that conditions and columns can name its
   * fields.
   */
  public static boolean hasFields(Class<?> type) {
    return !isJdkOrScala(type)
        && !JavaTypes.hasFixedForm(type)
        && !isJodaOrGuava(type)
        && JavaTypes.ruleFor(type) == null;
  }

  /**
   * Returns whether a key of this class has the same stored form whether or not the servers have
   * the class.
   */
  public static boolean hasOneKeyForm(Class<?> type) {
    TypeRule rule = JavaTypes.ruleFor(type);
    return JavaTypes.hasFixedForm(type)
        || (isJdkOrScala(type) && !type.getName().startsWith("scala."))
        || (rule != null && rule.form() == TypeRule.Form.PLAIN);
  }

  /**
   * Returns whether the class is a PdxSerializable, whose stored fields need not match its Java
   * fields.
   */
  public static boolean isPdxSerializable(Class<?> type) {
    return hasFields(type) && ClassModel.of(type).storage() == ClassModel.Storage.PDX_SERIALIZABLE;
  }

  static boolean declaresMethod(Class<?> type, Set<String> names) {
    return ClassModel.hierarchy(type)
        .flatMap(each -> Arrays.stream(each.getDeclaredMethods()))
        .anyMatch(method -> names.contains(method.getName()));
  }

  /**
   * Returns a subclass with the type arguments that its supertype implies, such as {@code
   * Done<String>} for {@code Outcome<String>}.
   */
  public static TypeToken<?> subtypeOf(TypeToken<?> type, Class<?> subclass) {
    if (subclass.getTypeParameters().length == 0) {
      return TypeToken.of(subclass);
    }
    try {
      return type.getSubtype(subclass);
    } catch (IllegalArgumentException cannotBeResolved) {
      return TypeToken.of(subclass);
    }
  }

  /** Returns the type of the items of an array or a collection. */
  public static TypeToken<?> itemType(TypeToken<?> type) {
    return type.isArray()
        ? requireNonNull(type.getComponentType())
        : type.resolveType(Iterable.class.getTypeParameters()[0]);
  }

  public static TypeToken<?> keyType(TypeToken<?> map) {
    return map.resolveType(Map.class.getTypeParameters()[0]);
  }

  public static TypeToken<?> valueType(TypeToken<?> map) {
    return map.resolveType(Map.class.getTypeParameters()[1]);
  }

  /**
   * Wraps what a user's code threw. An Error is rethrown, and a GridException is returned
   * unchanged.
   *
   * @param doing the words that follow "Cannot" in the message
   */
  static GridException failure(String doing, Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof GridException known
        ? known
        : new GridDataException("Cannot " + doing + ": " + thrown, thrown);
  }
}
