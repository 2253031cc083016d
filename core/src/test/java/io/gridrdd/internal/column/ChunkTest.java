package io.gridrdd.internal.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ValueComparison;
import io.gridrdd.internal.stored.ByteSource;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChunkTest {
  /** Returns values of one of the shapes that choose each encoding. */
  private static List<Object> values(Random random) {
    int rows = 1 + random.nextInt(random.nextBoolean() ? 40 : 9000);
    int shift = random.nextInt(64);
    int shape = random.nextInt(6);
    int nullEvery = List.of(1, 3, 5000, Integer.MAX_VALUE).get(random.nextInt(4));
    long[] few = random.longs(7).toArray();
    List<Object> values = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      Object value =
          switch (shape) {
            case 0 -> random.nextLong() >> shift;
            case 1 -> few[0] + row * (few[1] >> shift) + random.nextInt(3);
            case 2 -> few[row / 300 % 7] >> shift;
            case 3 -> few[random.nextInt(7)];
            case 4 -> "x".repeat(random.nextInt(70)).getBytes(StandardCharsets.UTF_8);
            default -> BigInteger.valueOf(random.nextLong() >> shift).toByteArray();
          };
      values.add(random.nextInt(nullEvery) == 0 ? null : value);
    }
    return values;
  }

  private static ChunkBuilder.Encoded encode(List<?> values) {
    ChunkBuilder builder = new ChunkBuilder();
    for (Object value : values) {
      if (value instanceof Long number) {
        builder.addLong(number);
      } else if (value instanceof byte[] bytes) {
        builder.addBytes(bytes);
      } else {
        builder.addNull();
      }
    }
    return builder.finish();
  }

  private static Object[] decode(byte[] bytes, int rows) {
    Chunk chunk = Chunk.read(new ByteSource(bytes), rows);
    return IntStream.range(0, rows)
        .mapToObj(row -> chunk.block(row / Chunk.BLOCK_ROWS).get(row % Chunk.BLOCK_ROWS))
        .toArray();
  }

  @Test
  void valuesComeBackAndLieWithinTheirBounds() {
    for (int seed = 0; seed < 400; seed++) {
      List<Object> values = values(new Random(seed));
      ChunkBuilder.Encoded chunk = encode(values);
      assertThat(Arrays.deepEquals(decode(chunk.bytes(), values.size()), values.toArray()))
          .as("seed %d", seed)
          .isTrue();
      List<Object> sorted =
          values.stream().filter(Objects::nonNull).sorted(ValueComparison::compare).toList();
      assertThat(chunk.bounds().nulls()).isEqualTo(values.size() - sorted.size());
      if (chunk.bounds().min() != null && chunk.bounds().max() != null) {
        assertThat(chunk.bounds().min()).isEqualTo(sorted.get(0));
        assertThat(chunk.bounds().max()).isEqualTo(sorted.get(sorted.size() - 1));
      }
    }
  }

  @Test
  void damagedBytesGiveValuesOrOurOwnError() {
    int refused = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed);
      List<Object> values = values(random);
      byte[] bytes = encode(values).bytes();
      for (int changes = 0; changes < 2 && bytes.length > 0; changes++) {
        bytes[random.nextInt(Math.min(bytes.length, 60))] = (byte) random.nextInt();
      }
      byte[] damaged = seed % 9 == 0 ? Arrays.copyOf(bytes, bytes.length / 2) : bytes;
      Throwable failure = catchThrowable(() -> decode(damaged, values.size()));
      if (failure != null) {
        assertThat(failure).as("seed %d", seed).isInstanceOf(GridException.class);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(300);
  }

  @Test
  void aLaterVersionIsRefused() {
    byte[] bytes = encode(List.of(1L)).bytes();
    bytes[0] = 2;
    assertThatThrownBy(() -> decode(bytes, 1)).hasMessageContaining("format version 2");
  }

  @Test
  void floatingPointNumbersSortAsTheirLongsDo() {
    double[] ascending = {Double.NEGATIVE_INFINITY, -1.5, -0.0, 0.0, 1e-30, Double.NaN};
    assertThat(DoubleStream.of(ascending).mapToLong(ScalarBits::ofDouble).toArray()).isSorted();
    assertThat(
            DoubleStream.of(ascending)
                .mapToLong(each -> ScalarBits.ofFloat((float) each))
                .toArray())
        .isSorted();
  }
}
