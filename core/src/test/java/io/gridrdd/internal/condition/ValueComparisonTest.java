package io.gridrdd.internal.condition;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ValueComparisonTest {
  /** Ascending; the numbers in one row are equal. */
  private static final List<List<Number>> LADDER =
      List.of(
          List.of(Double.NEGATIVE_INFINITY, Float.NEGATIVE_INFINITY),
          List.of(new BigDecimal("-1e400")),
          List.of(Long.MIN_VALUE, -0x1p63),
          List.of(0, 0L, -0.0, 0f, new BigDecimal("0.00")),
          List.of(0.1, new BigDecimal("0.10")),
          List.of(0.1f),
          List.of((byte) 1, (short) 1, 1.0, BigInteger.ONE),
          List.of(1.5f, 1.5, new BigDecimal("1.5")),
          List.of(1L << 53, 0x1p53),
          List.of((1L << 53) + 1),
          List.of(Long.MAX_VALUE),
          List.of(0x1p63, BigInteger.TWO.pow(63)),
          List.of(new BigDecimal("1e400")),
          List.of(Double.POSITIVE_INFINITY),
          List.of(Double.NaN, Float.NaN));

  @Test
  void comparesAndHashesNumbersExactlyAcrossTypes() {
    for (int i = 0; i < LADDER.size(); i++) {
      for (int j = 0; j < LADDER.size(); j++) {
        for (Number left : LADDER.get(i)) {
          for (Number right : LADDER.get(j)) {
            assertThat(ValueComparison.compare(left, right))
                .as("%s and %s", left, right)
                .isEqualTo(Integer.compare(i, j));
            assertThat(ValueComparison.hashKey(left).equals(ValueComparison.hashKey(right)))
                .as("%s and %s", left, right)
                .isEqualTo(i == j);
          }
        }
      }
    }
  }

  @Test
  void comparesTimestampsToTheNanosecond() {
    assertThat(ValueComparison.compare(new Timestamp(1900), new Timestamp(2100))).isNegative();
    assertThat(ValueComparison.compare(Timestamp.from(Instant.ofEpochSecond(1, 1)), new Date(1000)))
        .isPositive();
  }

  @Property(seed = "3", tries = 500)
  void ordersTextAsUtf8Bytes(@ForAll long seed) {
    Random random = new Random(seed);
    String left = text(random, "aé\uffee😀");
    String right = text(random, "aé\uffee😀");
    assertThat(ValueComparison.compare(left, right))
        .isEqualTo(
            Integer.signum(
                Arrays.compareUnsigned(
                    left.getBytes(StandardCharsets.UTF_8),
                    right.getBytes(StandardCharsets.UTF_8))));
  }

  @Property(seed = "4", tries = 3000)
  void matchesLikeAsARegexWould(@ForAll long seed) {
    Random random = new Random(seed);
    String pattern = text(random, "ab%_$😀\n");
    String text = text(random, "ab$😀\n");
    String regex = pattern.replace("$", "\\$").replace("_", ".").replace("%", ".*");
    assertThat(new LikePattern(pattern, LikePattern.NO_ESCAPE).matches(text))
        .isEqualTo(Pattern.compile(regex, Pattern.DOTALL).matcher(text).matches());
  }

  @Test
  void endsOnAPatternThatABacktrackerWouldNot() {
    assertThat(
            new LikePattern("%a".repeat(200) + "%b", LikePattern.NO_ESCAPE)
                .matches("a".repeat(10_000)))
        .isFalse();
  }

  @Test
  void convertsOnlyWithoutLoss() {
    assertThat(ScalarType.LONG.convert((byte) 7)).isEqualTo(7L);
    assertThat(ScalarType.INT.convert(7.0)).isEqualTo(7);
    assertThat(ScalarType.DECIMAL.convert(0.1)).isEqualTo(new BigDecimal("0.1"));
    assertThat(ScalarType.INT.convert(5_000_000_000L)).isNull();
    assertThat(ScalarType.LONG.convert(1.5)).isNull();
    assertThat(ScalarType.LONG.convert(0x1p63)).isNull();
    assertThat(ScalarType.DOUBLE.convert((1L << 53) + 1)).isNull();
    assertThat(ScalarType.FLOAT.convert(0.1)).isNull();
    assertThat(ScalarType.INT.convert("7")).isNull();
    assertThat(ScalarType.DATE.convert(Instant.ofEpochSecond(0, 1))).isNull();
  }

  private static String text(Random random, String alphabet) {
    int[] points = alphabet.codePoints().toArray();
    int[] chosen = random.ints(random.nextInt(6), 0, points.length).map(i -> points[i]).toArray();
    return new String(chosen, 0, chosen.length);
  }
}
