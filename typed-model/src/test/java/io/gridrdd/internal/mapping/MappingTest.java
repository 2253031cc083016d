package io.gridrdd.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridException;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.model.GridKey;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.geode.DataSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MappingTest {
  private final Codec codec = new Codec();

  static Stream<Object> plainValues() {
    return Stream.of(
        "",
        "text",
        "blå\0😀",
        "x".repeat(70_000),
        "é".repeat(40_000),
        true,
        'c',
        (byte) 1,
        (short) 2,
        3,
        4L,
        5f,
        -0.0,
        new BigDecimal("1.50"),
        BigInteger.TEN.pow(30),
        new UUID(1, 2),
        new Date(5),
        new Timestamp(1001),
        new java.sql.Date(86_400_000),
        new java.sql.Time(5),
        LocalDate.of(-5, 2, 3),
        LocalTime.NOON,
        LocalDateTime.of(2024, 2, 29, 0, 0),
        LocalDateTime.of(2024, 2, 29, 1, 2),
        LocalDateTime.of(2024, 2, 29, 1, 2, 3),
        LocalDateTime.of(2024, 2, 29, 0, 0, 0, 4),
        Instant.ofEpochSecond(-1, 2),
        Duration.ofNanos(-7),
        Period.ofDays(2),
        Year.of(2020),
        ZonedDateTime.of(2024, 1, 1, 0, 0, 0, 0, ZoneId.of("Europe/Oslo")),
        OffsetDateTime.MAX,
        DayOfWeek.MONDAY,
        new byte[300],
        new int[] {1, 2},
        new long[70_000],
        new double[] {1.5},
        new float[] {2},
        new short[] {3},
        new char[] {'a'},
        new boolean[] {true},
        new byte[][] {{1}, null},
        new ArrayList<>(Arrays.asList(1, null)),
        new LinkedList<>(List.of("a")),
        new HashSet<>(Set.of(1)),
        new TreeSet<>(Set.of(1, 2)),
        new HashMap<>(Map.of("a", 1)),
        new TreeMap<>(Map.of("a", 1)),
        Locale.FRANCE);
  }

  @ParameterizedTest
  @MethodSource("plainValues")
  void writesTheBytesThatGeodeDoesAndReadsThemBack(Object value) throws IOException {
    ByteArrayOutputStream stock = new ByteArrayOutputStream();
    DataSerializer.writeObject(value, new DataOutputStream(stock));
    assertThat(codec.write(value)).isEqualTo(stock.toByteArray());
    assertThat(codec.readAs(Object.class, value)).isEqualTo(value);
  }

  record Mixed(
      int first, String a, long between, String b, byte[] c, double last, boolean veryLast) {}

  @ParameterizedTest
  @ValueSource(
      ints = {
        0, 220, 221, 222, 223, 224, 225, 226, 227, 65_495, 65_499, 65_500, 65_501, 65_502, 65_503,
        65_504, 65_505, 200_000
      })
  void findsFieldsWithEachWidthOfOffsetTable(int length) {
    Mixed value = new Mixed(1, "x".repeat(length), 2, null, new byte[] {3}, 4, true);
    assertThat(codec.readAs(Mixed.class, value)).usingRecursiveComparison().isEqualTo(value);
  }

  private static final Timestamp FINER_THAN_MILLIS =
      Timestamp.from(Instant.ofEpochSecond(1, 123_456_789));

  record Dates(Date plain, Timestamp fine) {}

  @Test
  void keepsTimestampsThatGeodesOwnFormWouldChange() {
    for (Dates dates :
        List.of(new Dates(null, FINER_THAN_MILLIS), new Dates(null, new Timestamp(-1)))) {
      assertThat(codec.readAs(Dates.class, dates)).isEqualTo(dates);
    }
  }

  @Test
  void keepsAWholeDateOfMinusOneMillisecond() {
    assertThat(codec.readAs(Object.class, new Date(-1))).isEqualTo(new Date(-1));
  }

  @Test
  void refusesWhatAPdxDateFieldCannotHold() {
    for (Date date : List.of(new Date(-1), FINER_THAN_MILLIS)) {
      assertThatThrownBy(() -> codec.write(new Dates(date, null)))
          .hasMessageContainingAll("field plain of", "Timestamp");
    }
  }

  record Box<T>(T item) {}

  record Narrow(int n, List<Integer> list, Box<Integer> box) {}

  record Wide(long n, Set<Long> list, Box<Long> box, double absent, String missing) {}

  @Test
  void widensNumbersAtAnyDepth() {
    assertThat(codec.readAs(Wide.class, new Narrow(1, List.of(2), new Box<>(3))))
        .extracting(Wide::n, Wide::list, Wide::box)
        .containsExactly(1L, Set.of(2L), new Box<>(3L));
  }

  @Test
  void readsAnAbsentFieldAsNullOrZero() {
    assertThat(codec.readAs(Wide.class, new Narrow(1, null, null)))
        .isEqualTo(new Wide(1, null, null, 0, null));
  }

  @Test
  void refusesANumberThatDoesNotFit() {
    assertThatThrownBy(
            () -> codec.readAs(Narrow.class, new Wide(5_000_000_000L, null, null, 0, null)))
        .isInstanceOf(GridException.class)
        .hasMessageContainingAll("field n of", "5000000000", "int");
  }

  @Test
  void refusesToReadDuplicatesIntoASet() {
    assertThatThrownBy(() -> codec.readAs(Wide.class, new Narrow(1, List.of(2, 2), null)))
        .hasMessageContainingAll("field list of", "without loss");
  }

  @Test
  void refusesToReadNullIntoAPrimitive() {
    record Boxed(Integer n) {}
    assertThatThrownBy(() -> codec.readAs(Narrow.class, new Boxed(null)))
        .hasMessageContainingAll("null", "Declare it as Integer");
  }

  static class Initialized {
    int n = 5;
    String text = "x";
    transient String kept = "kept";
  }

  @Test
  void absentFieldsOverrideInitializers() {
    assertThat(codec.readAs(Initialized.class, new Box<>(1)))
        .extracting("n", "text", "kept")
        .containsExactly(0, null, "kept");
  }

  static class Node {
    Object next;
  }

  @Test
  void refusesACycleOfObjectsThatAreNotSerializable() {
    Node cycle = new Node();
    cycle.next = List.of(cycle);
    assertThatThrownBy(() -> codec.write(cycle))
        .isInstanceOf(GridException.class)
        .hasMessageContaining("cycle");
  }

  @Test
  void readsObjectsNestedAsDeepAsItWrites() {
    Node deepest = null;
    for (int i = 0; i < Limits.OBJECT_DEPTH; i++) {
      Node outer = new Node();
      outer.next = deepest;
      deepest = outer;
    }
    assertThat(codec.write(codec.readAs(Node.class, deepest))).hasSameSizeAs(codec.write(deepest));
  }

  record Sorted(TreeSet<String> names) {}

  @Test
  void keepsTheComparatorOfASortedSet() {
    TreeSet<String> names = new TreeSet<>(Comparator.reverseOrder());
    names.addAll(List.of("a", "b"));
    assertThat(codec.readAs(Sorted.class, new Sorted(names)).names()).containsExactly("b", "a");
  }

  record Concrete(
      EnumSet<DayOfWeek> days, EnumMap<DayOfWeek, Long> hours, ArrayDeque<Integer> queue) {}

  @Test
  void readsContainersThatGeodeHasNoFormFor() {
    Concrete read =
        codec.readAs(
            Concrete.class,
            new Concrete(
                EnumSet.of(DayOfWeek.FRIDAY),
                new EnumMap<>(Map.of(DayOfWeek.FRIDAY, 1L)),
                new ArrayDeque<>(List.of(1))));
    assertThat(read.days()).containsExactly(DayOfWeek.FRIDAY);
    assertThat(read.hours()).containsEntry(DayOfWeek.FRIDAY, 1L);
    assertThat(read.queue()).containsExactly(1);
  }

  record Queues(Queue<Integer> ranked, Deque<Box<Integer>> boxes) {}

  @Test
  void keepsTheOrderOfQueues() {
    Queue<Integer> ranked = new PriorityQueue<>(Comparator.reverseOrder());
    ranked.addAll(List.of(1, 2, 3));
    Queues read =
        codec.readAs(
            Queues.class,
            new Queues(ranked, new ArrayDeque<>(List.of(new Box<>(2), new Box<>(1)))));
    assertThat(Stream.generate(read.ranked()::poll).limit(3)).containsExactly(3, 2, 1);
    assertThat(read.boxes()).map(Box::item).containsExactly(2, 1);
  }

  static class NoConstructor {
    final int n;

    NoConstructor(int n) {
      this.n = n;
    }
  }

  static class Immutable implements Serializable {
    final int n;

    Immutable(int n) {
      this.n = n;
    }
  }

  @Test
  void readsAClassWithoutRunningItsConstructor() {
    assertThat(codec.readAs(Immutable.class, new Immutable(3)).n).isEqualTo(3);
    assertThat(codec.readAs(NoConstructor.class, new NoConstructor(3)).n).isEqualTo(3);
  }

  record Threaded(List<Thread> threads) {}

  record TwoKeys(@GridKey int a, @GridKey int b) {}

  @Test
  void namesTheFieldThatHasNoStoredForm() {
    assertThatThrownBy(() -> MappingValidator.check(Threaded.class))
        .hasMessageContainingAll("threads", "java.lang.Thread", "transient");
  }

  @Test
  void refusesAClassWithTwoKeys() {
    assertThatThrownBy(() -> EntityAnnotations.of(TwoKeys.class))
        .hasMessageContaining("more than one @GridKey");
  }
}
