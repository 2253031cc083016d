package io.gridrdd.internal.rdd;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Kryo serializers for the JDK's immutable and unmodifiable collections. Kryo's own serializers
 * create an empty collection and add to it, which these classes do not allow.
 */
public final class ImmutableCollectionSerializers {
  private ImmutableCollectionSerializers() {}

  @SuppressWarnings("JdkObsolete") // A list without random access has a wrapper class of its own.
  public static void register(Kryo kryo) {
    List<Integer> list = List.of(1, 2, 3);
    // Stream.toList() shares its class with List.of(), and may hold nulls.
    registerClassesOf(
        kryo,
        items -> new ArrayList<>(items).stream().toList(),
        List.of(),
        List.of(1),
        list.subList(0, 1));
    registerClassesOf(kryo, Set::copyOf, Set.of(), Set.of(1));
    registerClassesOf(
        kryo,
        Collections::unmodifiableList,
        Collections.unmodifiableList(new ArrayList<>()),
        Collections.unmodifiableList(new LinkedList<>()));
    registerClassesOf(
        kryo,
        Collections::unmodifiableCollection,
        Collections.unmodifiableCollection(new ArrayList<>()));
    registerClassesOf(
        kryo,
        items -> Collections.unmodifiableSet(new LinkedHashSet<>(items)),
        Collections.unmodifiableSet(new HashSet<>()));
    registerClassesOf(kryo, items -> Map.copyOf(toMap(items)), Map.of(), Map.of(1, 1));
    registerClassesOf(
        kryo,
        items -> Collections.unmodifiableMap(toMap(items)),
        Collections.unmodifiableMap(new HashMap<>()));
  }

  private static Map<Object, Object> toMap(List<Object> keysAndValues) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.size(); i += 2) {
      map.put(keysAndValues.get(i), keysAndValues.get(i + 1));
    }
    return map;
  }

  /**
   * Registers a serializer for the class of each example, as the JDK does not expose these classes.
   * A map is written as alternating keys and values, and {@code factory} rebuilds the collection.
   */
  private static void registerClassesOf(
      Kryo kryo, Function<List<Object>, Object> factory, Object... examples) {
    for (Object example : examples) {
      kryo.register(
          example.getClass(),
          new Serializer<Object>() {
            @Override
            public void write(Kryo writer, Output out, Object container) {
              Collection<?> items =
                  container instanceof Map<?, ?> map
                      ? map.entrySet().stream()
                          .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                          .toList()
                      : (Collection<?>) container;
              out.writeInt(items.size(), true);
              items.forEach(item -> writer.writeClassAndObject(out, item));
            }

            @Override
            public Object read(Kryo reader, Input in, Class<Object> type) {
              List<Object> items = new ArrayList<>();
              for (int left = in.readInt(true); left > 0; left--) {
                items.add(reader.readClassAndObject(in));
              }
              return factory.apply(items);
            }
          });
    }
  }
}
