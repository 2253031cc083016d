package io.gridrdd.internal.mapping;

import static io.gridrdd.internal.mapping.LibraryReflection.call;
import static io.gridrdd.internal.mapping.LibraryReflection.callNullable;
import static java.util.Objects.requireNonNull;

import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.mapping.TypeRule.Form;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link TypeRule}s for Scala 2.12 and 2.13, and helpers that recognise tuples, case classes
 * and objects.
 */
final class ScalaTypes {
  private static final String OPTION = "scala.Option";
  private static final String ITERABLE = "scala.collection.Iterable";
  private static final String MAP = "scala.collection.Map";
  private static final String NEW_BUILDER = "newBuilder";
  private static final Pattern TUPLE = Pattern.compile("scala\\.Tuple\\d+(\\$mc\\w+\\$sp)?");
  private static final Pattern SHELL_WRAPPER =
      Pattern.compile("(\\$line\\d+\\.\\$read)(\\$\\$iw)+");

  private ScalaTypes() {}

  static List<TypeRule> rules() {
    return List.of(
        new TypeRule(
            OPTION,
            Form.PLAIN_WHERE_SAFE,
            true,
            type -> GenericType.argumentOf(type, OPTION, 0),
            option -> (boolean) call(option, "isEmpty") ? null : callNullable(option, "get"),
            (type, plain) -> call(companion(type, OPTION), "apply", plain)),
        TypeRule.scalar(
            "scala.math.BigDecimal",
            Form.PLAIN_WHERE_SAFE,
            BigDecimal.class,
            number -> (BigDecimal) call(number, "bigDecimal"),
            (type, number) -> call(companion(type, type.getName()), "exact", number)),
        TypeRule.scalar(
            "scala.math.BigInt",
            Form.PLAIN_WHERE_SAFE,
            BigInteger.class,
            number -> (BigInteger) call(number, "bigInteger"),
            (type, number) -> call(companion(type, type.getName()), "apply", number)),
        // An Enumeration's value cannot be rebuilt from its name. All Scala Enumerations share one
        // value class, so the declared type does not say which Enumeration to search.
        TypeRule.scalar(
            "scala.Enumeration$Value",
            Form.SERIALIZED,
            String.class,
            Object::toString,
            (type, name) -> null),
        // Only Java serialization keeps the ordering of a sorted collection.
        map("scala.collection.SortedMap", Form.SERIALIZED),
        items("scala.collection.SortedSet", Form.SERIALIZED, Set.class, LinkedHashSet::new),
        map(MAP, Form.PLAIN_WHERE_SAFE),
        items("scala.collection.Set", Form.PLAIN_WHERE_SAFE, Set.class, LinkedHashSet::new),
        items(ITERABLE, Form.PLAIN_WHERE_SAFE, List.class, list -> list));
  }

  private static TypeRule items(
      String className,
      Form form,
      Class<?> plainClass,
      Function<List<@Nullable Object>, Collection<?>> toPlain) {
    return new TypeRule(
        className,
        form,
        false,
        type -> GenericType.of(plainClass, GenericType.argumentOf(type, ITERABLE, 0)),
        value -> toPlain.apply(itemsOf(value)),
        (type, plain) -> build(type, (Collection<?>) requireNonNull(plain)));
  }

  private static TypeRule map(String className, Form form) {
    return new TypeRule(
        className,
        form,
        false,
        type ->
            GenericType.of(
                Map.class,
                GenericType.argumentOf(type, MAP, 0),
                GenericType.argumentOf(type, MAP, 1)),
        value -> {
          Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
          for (Object pair : itemsOf(value)) {
            entries.put(callNullable(requireNonNull(pair), "_1"), callNullable(pair, "_2"));
          }
          return entries;
        },
        (type, plain) -> {
          Class<?> pair = LibraryReflection.loadClass(type, "scala.Tuple2");
          return build(
              type,
              ((Map<?, ?>) requireNonNull(plain))
                  .entrySet().stream()
                      .map(
                          entry ->
                              LibraryReflection.construct(pair, entry.getKey(), entry.getValue()))
                      .toList());
        });
  }

  static List<@Nullable Object> itemsOf(Object collection) {
    List<@Nullable Object> items = new ArrayList<>();
    for (Object iterator = call(collection, "iterator"); (boolean) call(iterator, "hasNext"); ) {
      items.add(callNullable(iterator, "next"));
    }
    return items;
  }

  private static @Nullable Object build(Class<?> type, Collection<?> items) {
    if (!canBuild(type)) {
      return null;
    }
    Object builder = call(companion(type, type.getName()), NEW_BUILDER);
    for (Object item : items) {
      call(builder, "$plus$eq", item);
    }
    return call(builder, "result");
  }

  /** Returns false for a collection class that needs more than its items, such as an ordering. */
  static boolean canBuild(Class<?> type) {
    if (!type.getName().startsWith("scala.collection.")) {
      return true;
    }
    Class<?> companion = UserClasses.find(type.getName() + "$", type);
    return companion != null && LibraryReflection.hasMethodWithoutArguments(companion, NEW_BUILDER);
  }

  /**
   * Returns the class that a program would declare for an object: Option for a Some, or List for a
   * {@code ::}.
   */
  static Class<?> publicClassOf(Class<?> type) {
    if (!type.getName().startsWith("scala.")) {
      return type;
    }
    return Stream.of(
            OPTION,
            "scala.collection.immutable.List",
            "scala.collection.immutable.Vector",
            "scala.collection.SortedMap",
            "scala.collection.SortedSet",
            "scala.collection.immutable.ListMap",
            "scala.collection.immutable.ListSet",
            "scala.collection.immutable.HashMap",
            "scala.collection.immutable.HashSet",
            "scala.collection.immutable.Map",
            "scala.collection.immutable.Set")
        .<Class<?>>map(name -> LibraryReflection.loadClass(type, name))
        .filter(family -> family.isAssignableFrom(type))
        .findFirst()
        .orElse(type);
  }

  static Object companion(Class<?> related, String className) {
    return requireNonNull(singletonOf(LibraryReflection.loadClass(related, className + "$")));
  }

  /** Returns the one instance of a Scala {@code object}, or null for any other class. */
  static @Nullable Object singletonOf(Class<?> type) {
    if (!type.getName().endsWith("$")) {
      return null;
    }
    try {
      return type.getField("MODULE$").get(null);
    } catch (ReflectiveOperationException isNotStatic) {
      // An object that was defined in Spark's shell has no static MODULE$ field. Its enclosing
      // instance returns it from a method that has the object's name.
      Object outer = outerInstanceInShell(type);
      return outer == null ? null : call(outer, type.getSimpleName().replaceFirst("\\$$", ""));
    }
  }

  static boolean isTuple(Class<?> type) {
    return type.getName().startsWith("scala.Tuple") && TUPLE.matcher(type.getName()).matches();
  }

  static boolean isCaseClass(Class<?> type) {
    Class<?> product = UserClasses.find("scala.Product", type);
    return product != null && product.isAssignableFrom(type);
  }

  static boolean isMentionedIn(TypeToken<?> type) {
    return type.toString().contains("scala.");
  }

  /**
   * Returns the instance that encloses a class which was defined in Spark's shell, or null for any
   * other class. The shell wraps each line in classes named {@code $read} and {@code $iw}, so
   * whatever a user defines there is an inner class.
   */
  static @Nullable Object outerInstanceInShell(Class<?> type) {
    Class<?> enclosing = type.getName().startsWith("$line") ? type.getEnclosingClass() : null;
    if (enclosing == null || type.isLocalClass() || type.isAnonymousClass()) {
      return null;
    }
    Matcher name = SHELL_WRAPPER.matcher(enclosing.getName());
    if (!name.matches()) {
      return singletonOf(enclosing);
    }
    Object outer = call(companion(type, name.group(1)), "INSTANCE");
    while (!enclosing.isInstance(outer)) {
      outer = call(outer, "$iw");
    }
    return outer;
  }
}
