package io.gridrdd.internal.mapping;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredMap;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Builds the collection or map for a declared type. It uses the stored class if the declared type
 * can hold it. An abstract type such as Guava's ImmutableList is built by its {@code copyOf}.
 */
final class ContainerFactory {
  private static final List<Class<?>> DEFAULT_CLASSES =
      List.of(
          ArrayList.class,
          LinkedHashSet.class,
          TreeSet.class,
          LinkedList.class,
          LinkedHashMap.class,
          TreeMap.class,
          ConcurrentHashMap.class);

  private ContainerFactory() {}

  static Collection<?> collection(
      Class<?> declared,
      Class<?> itemType,
      @Nullable StoredCollection stored,
      List<@Nullable Object> items) {
    Class<?> chosen = choose(declared, stored == null ? DsCode.ARRAY_LIST : stored.code());
    if (chosen == ArrayList.class) {
      return items;
    }
    try {
      if (Modifier.isAbstract(chosen.getModifiers()) && chosen != EnumSet.class) {
        return (Collection<?>) chosen.getMethod("copyOf", Collection.class).invoke(null, items);
      }
      Collection<@Nullable Object> collection =
          cast(
              chosen == EnumSet.class
                  ? EnumSet.class.getMethod("noneOf", Class.class).invoke(null, itemType)
                  : create(
                      chosen,
                      stored == null || stored.code() != DsCode.TREE_SET ? null : stored.detail()));
      collection.addAll(items);
      return collection;
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw cannotFill(chosen, e);
    }
  }

  static Map<?, ?> map(
      Class<?> declared,
      Class<?> keyType,
      StoredMap stored,
      Map<@Nullable Object, @Nullable Object> entries) {
    Class<?> chosen = choose(declared, stored.code());
    if (chosen == LinkedHashMap.class) {
      return entries;
    }
    try {
      if (Modifier.isAbstract(chosen.getModifiers())) {
        return (Map<?, ?>) chosen.getMethod("copyOf", Map.class).invoke(null, entries);
      }
      Map<@Nullable Object, @Nullable Object> map =
          cast(
              chosen == EnumMap.class
                  ? chosen.getConstructor(Class.class).newInstance(keyType)
                  : create(chosen, stored.comparator()));
      map.putAll(entries);
      return map;
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw cannotFill(chosen, e);
    }
  }

  private static Class<?> choose(Class<?> declared, int code) {
    // The linked classes keep the stored order, which was the order of the saved container.
    Class<?> stored =
        code == DsCode.HASH_SET
            ? LinkedHashSet.class
            : code == DsCode.HASH_MAP ? LinkedHashMap.class : StoredClass.ofCode(code);
    if (stored != null && declared.isAssignableFrom(stored)) {
      return stored;
    }
    return DEFAULT_CLASSES.stream().filter(declared::isAssignableFrom).findFirst().orElse(declared);
  }

  private static Object create(Class<?> type, @Nullable Object comparator)
      throws ReflectiveOperationException {
    if ((type == TreeSet.class || type == TreeMap.class) && comparator != null) {
      return type.getConstructor(Comparator.class)
          .newInstance(
              StoredValueConverter.to(TypeToken.of(Comparator.class), "the comparator")
                  .convert(comparator));
    }
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.trySetAccessible();
    return constructor.newInstance();
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // The container is new and empty.
  private static <C> C cast(Object container) {
    return (C) container;
  }

  private static GridException cannotFill(Class<?> type, Exception cause) {
    return new GridDataException(
        String.format(
            "Cannot put the stored items in a %s (%s). Declare the field as a List, Set or Map.",
            type.getName(), cause),
        cause);
  }
}
