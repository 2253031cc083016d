package io.gridrdd.internal.mapping;

import static io.gridrdd.internal.mapping.LibraryReflection.call;
import static io.gridrdd.internal.mapping.LibraryReflection.callStatic;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@link TypeRule}s for Guava. Its collections and maps implement the JDK's interfaces, and so
 * need none.
 */
final class GuavaTypes {
  /**
   * The package of the user's Guava. It is joined at run time, because shading would rewrite a
   * string constant to the package of GridRDD's own copy.
   */
  static final String PACKAGE = String.join(".", "com", "google", "common", "");

  private static final String MULTIMAP = PACKAGE + "collect.Multimap";

  private static final String OPTIONAL = PACKAGE + "base.Optional";

  private GuavaTypes() {}

  static List<TypeRule> rules() {
    return List.of(
        new TypeRule(
            OPTIONAL,
            TypeRule.Form.SERIALIZED,
            true,
            type -> GenericType.argumentOf(type, OPTIONAL, 0),
            optional -> LibraryReflection.callNullable(optional, "orNull"),
            (type, plain) ->
                callStatic(LibraryReflection.loadClass(type, OPTIONAL), "fromNullable", plain)),
        new TypeRule(
            MULTIMAP,
            TypeRule.Form.SERIALIZED,
            false,
            type ->
                GenericType.of(
                    Map.class,
                    GenericType.argumentOf(type, MULTIMAP, 0),
                    GenericType.of(List.class, GenericType.argumentOf(type, MULTIMAP, 1))),
            GuavaTypes::listsOf,
            (type, plain) -> multimapOf(type, (Map<?, ?>) requireNonNull(plain))));
  }

  /**
   * Returns Guava's Optional for either of its private subclasses, and any other class unchanged.
   */
  static Class<?> publicClassOf(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    return parent != null && parent.getName().equals(OPTIONAL) ? parent : type;
  }

  private static Map<?, ?> listsOf(Object multimap) {
    Map<@Nullable Object, List<?>> lists = new LinkedHashMap<>();
    ((Map<?, ?>) call(multimap, "asMap"))
        .forEach((key, values) -> lists.put(key, new ArrayList<>((Collection<?>) values)));
    return lists;
  }

  /**
   * Builds a multimap of the declared class. Returns null if that class would drop a repeated
   * value. Also returns null if the class is a SortedSetMultimap, because the comparator is
   * unknown.
   */
  private static @Nullable Object multimapOf(Class<?> type, Map<?, ?> lists) {
    if (LibraryReflection.loadClass(type, PACKAGE + "collect.SortedSetMultimap")
        .isAssignableFrom(type)) {
      return null;
    }
    Object all =
        callStatic(
            LibraryReflection.loadClass(type, PACKAGE + "collect.ArrayListMultimap"), "create");
    lists.forEach((key, values) -> call(all, "putAll", key, values));
    Object made =
        type.isInstance(all)
            ? all
            : type.getSimpleName().startsWith("Immutable")
                ? callStatic(type, "copyOf", all)
                : callStatic(
                    type.isInterface()
                        ? LibraryReflection.loadClass(type, PACKAGE + "collect.LinkedHashMultimap")
                        : type,
                    "create",
                    all);
    return call(made, "size").equals(call(all, "size")) ? made : null;
  }
}
