package io.gridrdd.internal.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KryoSerializersTest {
  record Point(int x, String label, List<Point> neighbours) {}

  private static Object roundTrip(Object value) {
    Kryo kryo = new Kryo();
    kryo.addDefaultSerializer(Record.class, RecordSerializer.class);
    ImmutableCollectionSerializers.register(kryo);
    Output out = new Output(64, -1);
    kryo.writeClassAndObject(out, value);
    return kryo.readClassAndObject(new Input(out.toBytes()));
  }

  static Stream<Object> collections() {
    return Stream.of(
        List.of(),
        List.of(1),
        List.of(1, 2, 3).subList(1, 3),
        Stream.of(1, null).toList(),
        Set.of(1),
        Set.of(1, 2, 3),
        Map.of(1, "a"),
        Map.of(1, "a", 2, "b"),
        Collections.unmodifiableList(new ArrayList<>(List.of(1))),
        Collections.unmodifiableSet(new HashSet<>(Set.of(1))),
        Collections.unmodifiableMap(Collections.singletonMap(1, null)));
  }

  @ParameterizedTest
  @MethodSource("collections")
  void restoresAnImmutableCollection(Object collection) {
    assertThat(roundTrip(collection)).isEqualTo(collection);
  }

  @Test
  void keepsTheOrderOfAnUnmodifiableSet() {
    Set<Integer> ordered = Collections.unmodifiableSet(new LinkedHashSet<>(List.of(3, 1, 2)));
    assertThat(roundTrip(ordered)).hasToString("[3, 1, 2]");
  }

  @Test
  void keepsAListUnmodifiable() {
    assertThatThrownBy(((List<?>) roundTrip(List.of(1)))::clear)
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void restoresNestedRecordsWithNullComponents() {
    Point point = new Point(1, null, List.of(new Point(2, "b", List.of())));
    assertThat(roundTrip(point)).isEqualTo(point);
  }
}
