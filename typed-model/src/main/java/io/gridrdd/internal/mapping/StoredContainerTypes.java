package io.gridrdd.internal.mapping;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.StoredClass;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.stream.IntStream;

/** Picks the Geode type code with which a collection or a map is stored. */
final class StoredContainerTypes {
  /** The result of {@link #codeOf} for a value that is not stored as its items. */
  static final int NONE = -1;

  private static final Map<Class<?>, Integer> CODES =
      Map.of(
          LinkedList.class,
          DsCode.LINKED_LIST,
          Vector.class,
          DsCode.VECTOR,
          Stack.class,
          DsCode.STACK,
          HashSet.class,
          DsCode.HASH_SET,
          TreeSet.class,
          DsCode.TREE_SET,
          TreeMap.class,
          DsCode.TREE_MAP,
          Hashtable.class,
          DsCode.HASH_TABLE,
          Properties.class,
          DsCode.PROPERTIES,
          ConcurrentHashMap.class,
          DsCode.CONCURRENT_HASH_MAP,
          IdentityHashMap.class,
          DsCode.IDENTITY_HASH_MAP);

  /**
   * Whether a container class has no state besides its items. It is false for a user's subclass of
   * a JDK collection that adds fields, because storing only the items would lose those fields.
   */
  private static final ClassValue<Boolean> IS_ONLY_ITEMS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          boolean extendsConcrete =
              ClassModel.hierarchy(type)
                  .anyMatch(
                      each ->
                          each != Object.class
                              && UserClasses.isJdkOrScala(each)
                              && !Modifier.isAbstract(each.getModifiers()));
          return UserClasses.isJdkOrScala(type)
              || !extendsConcrete
              || ClassModel.of(type).properties().isEmpty();
        }
      };

  private StoredContainerTypes() {}

  static int codeOf(Object value) {
    Class<?> type = value.getClass();
    if (value instanceof Map<?, ?> && IS_ONLY_ITEMS.get(type)) {
      return value instanceof SortedMap
          ? DsCode.TREE_MAP
          : CODES.getOrDefault(type, DsCode.HASH_MAP);
    }
    // A priority queue is not stored as its items, because a list of them would not keep the order
    // in which the queue gives them out.
    if (!(value instanceof Collection<?>)
        || !IS_ONLY_ITEMS.get(type)
        || value instanceof PriorityQueue
        || value instanceof PriorityBlockingQueue) {
      return NONE;
    }
    int usual =
        value instanceof Set
            ? DsCode.LINKED_HASH_SET
            : value instanceof Queue ? DsCode.LINKED_LIST : DsCode.ARRAY_LIST;
    return value instanceof SortedSet ? DsCode.TREE_SET : CODES.getOrDefault(type, usual);
  }

  /** Returns the code of the most common Geode container that a field of this type can hold. */
  static OptionalInt codeFor(Class<?> declared) {
    return IntStream.concat(
            IntStream.of(
                DsCode.ARRAY_LIST,
                DsCode.LINKED_HASH_SET,
                DsCode.HASH_MAP,
                DsCode.LINKED_LIST,
                DsCode.HASH_TABLE,
                DsCode.VECTOR),
            CODES.values().stream().mapToInt(code -> code).sorted())
        .filter(code -> declared.isAssignableFrom(requireNonNull(StoredClass.ofCode(code))))
        .findFirst();
  }

  /**
   * Returns whether {@link #rejectsStoredForm} can be true for any value of a field of this type.
   */
  static boolean mayRejectStoredForm(Class<?> declared) {
    return (Collection.class.isAssignableFrom(declared) || Map.class.isAssignableFrom(declared))
        && !Set.of(List.class, Set.class, Map.class, Collection.class).contains(declared);
  }

  /**
   * Returns whether a stock client would fail to assign the value's usual stored form to a field of
   * this type. For example, a LinkedHashMap would come back as a HashMap.
   */
  static boolean rejectsStoredForm(Class<?> declared, Object value) {
    Class<?> read = StoredClass.ofCode(codeOf(value));
    return read != null && !declared.isAssignableFrom(read);
  }
}
