package io.gridrdd.internal.mapping;

import static java.util.Objects.requireNonNull;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds and sorts users' classes, which may be in another class loader than ours. */
public final class Classes {
  private Classes() {}

  /** Looks beside a related class, then in the thread's loader. It initializes nothing. */
  public static @Nullable Class<?> find(String name, Class<?> related) {
    for (ClassLoader loader :
        Arrays.asList(
            related.getClassLoader(),
            Thread.currentThread().getContextClassLoader(),
            Classes.class.getClassLoader())) {
      try {
        return Class.forName(name, false, loader);
      } catch (ClassNotFoundException | NoClassDefFoundError notInThisLoader) {
        // The next loader may have it.
      }
    }
    return null;
  }

  /** Whether the class belongs to the JDK or Scala, whose fields are not ours to read. */
  static boolean isPlatform(Class<?> type) {
    String name = type.getName();
    ClassLoader loader = type.getClassLoader();
    return loader == null
        || loader == ClassLoader.getPlatformClassLoader()
        || name.startsWith("scala.");
  }

  /** Whether a declared type says nothing of what it holds. */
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

  /** Whether the class is a user's own, and so has fields that can be named. */
  public static boolean hasFields(Class<?> type) {
    return !isPlatform(type)
        && !type.isArray()
        && !Enum.class.isAssignableFrom(type)
        && !isCollection(type)
        && !Map.class.isAssignableFrom(type);
  }

  /** Whether the class is a PdxSerializable, whose stored fields need not be its own. */
  public static boolean readsItself(Class<?> type) {
    return hasFields(type) && ClassModel.of(type).storage() == ClassModel.Storage.PDX_SERIALIZABLE;
  }

  static boolean declaresMethod(Class<?> type, Set<String> names) {
    return ClassModel.hierarchy(type)
        .flatMap(each -> Arrays.stream(each.getDeclaredMethods()))
        .anyMatch(method -> names.contains(method.getName()));
  }

  /** The type of the items of an array or a collection. */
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

  /** Passes on what a user's constructor or accessor threw. */
  static GridException failure(String doing, Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof GridException known
        ? known
        : new GridDataException("Cannot " + doing + ": " + thrown, thrown);
  }
}
