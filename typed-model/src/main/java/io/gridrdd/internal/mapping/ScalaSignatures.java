package io.gridrdd.internal.mapping;

import static io.gridrdd.internal.mapping.LibraryReflection.call;
import static java.util.Objects.requireNonNull;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Uses Scala's reflection, which Spark includes, to learn what Java's signatures leave out: that an
 * {@code Option<Object>} is an {@code Option[Int]}, and which classes extend a sealed trait. If
 * Scala cannot tell, as for a class that is local to a method, the Java signature is used.
 */
public final class ScalaSignatures {
  private static final Map<String, Class<?>> PRIMITIVES =
      Map.of(
          "scala.Boolean",
          Boolean.class,
          "scala.Byte",
          Byte.class,
          "scala.Char",
          Character.class,
          "scala.Short",
          Short.class,
          "scala.Int",
          Integer.class,
          "scala.Long",
          Long.class,
          "scala.Float",
          Float.class,
          "scala.Double",
          Double.class);

  private ScalaSignatures() {}

  /**
   * Returns the field's generic type, with boxes for the primitives that Scala erased to Object.
   */
  static Type typeOf(Field field) {
    Type declared = field.getGenericType();
    if (!(declared instanceof ParameterizedType)
        || !declared.getTypeName().contains(Object.class.getName())
        || !isCompiledByScala(field.getDeclaringClass())) {
      return declared;
    }
    try {
      Object name = call(universe(field.getDeclaringClass()), "newTermName", field.getName());
      Object member = call(scalaTypeOf(field.getDeclaringClass()), "member", name);
      return restore(declared, call(call(member, "typeSignature"), "finalResultType"));
    } catch (GridException | AssertionError unknownToScala) {
      return declared;
    }
  }

  /** Returns the {@code scala.reflect.api.Types.TypeApi} of a class. */
  public static Object scalaTypeOf(Class<?> type) {
    return call(symbolOf(type), "toType");
  }

  private static Type restore(Type declared, Object scalaType) {
    Object actual = call(scalaType, "dealias");
    if (declared == Object.class) {
      return PRIMITIVES.getOrDefault(
          call(call(actual, "typeSymbol"), "fullName").toString(), Object.class);
    }
    List<@Nullable Object> arguments = ScalaTypes.itemsOf(call(actual, "typeArgs"));
    if (!(declared instanceof ParameterizedType generic)
        || generic.getActualTypeArguments().length != arguments.size()) {
      return declared;
    }
    return GenericType.of(
            (Class<?>) generic.getRawType(),
            IntStream.range(0, arguments.size())
                .mapToObj(
                    i ->
                        TypeToken.of(
                            restore(
                                generic.getActualTypeArguments()[i],
                                requireNonNull(arguments.get(i)))))
                .toArray(TypeToken<?>[]::new))
        .getType();
  }

  /**
   * Returns the direct subclasses of a sealed trait or class, sorted by name. For any other class
   * the list is empty.
   */
  static List<Class<?>> subclassesOf(Class<?> type) {
    if (!Modifier.isAbstract(type.getModifiers()) || !isCompiledByScala(type)) {
      return List.of();
    }
    try {
      Object symbol = symbolOf(type);
      // Scala loads a symbol lazily. This call forces the load, without which the symbol does not
      // know its subclasses.
      call(symbol, "typeSignature");
      return ScalaTypes.itemsOf(call(symbol, "knownDirectSubclasses")).stream()
          .<Class<?>>map(subclass -> (Class<?>) call(mirrorOf(type), "classToJava", subclass))
          .sorted(Comparator.comparing(Class::getName))
          .toList();
    } catch (GridException | AssertionError unknownToScala) {
      return List.of();
    }
  }

  /** Looks for Scala's signature annotation, which only the outermost enclosing class carries. */
  private static boolean isCompiledByScala(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
        .flatMap(each -> Stream.of(each.getDeclaredAnnotations()))
        .anyMatch(
            annotation -> annotation.annotationType().getName().startsWith("scala.reflect.Scala"));
  }

  private static Object universe(Class<?> related) {
    return call(ScalaTypes.companion(related, "scala.reflect.runtime.package"), "universe");
  }

  private static Object mirrorOf(Class<?> type) {
    return call(universe(type), "runtimeMirror", type.getClassLoader());
  }

  private static Object symbolOf(Class<?> type) {
    return call(mirrorOf(type), "classSymbol", type);
  }
}
