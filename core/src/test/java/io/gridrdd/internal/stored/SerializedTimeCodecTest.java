package io.gridrdd.internal.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SerializedTimeCodecTest {

  static List<Object> times() {
    return List.of(
        LocalDate.of(2024, 2, 29),
        Instant.ofEpochSecond(-1, 5),
        LocalDateTime.of(2024, 1, 2, 0, 0),
        LocalDateTime.of(2024, 1, 2, 3, 4),
        LocalDateTime.of(2024, 1, 2, 3, 4, 5),
        LocalDateTime.of(2024, 1, 2, 3, 0, 0, 6),
        LocalTime.NOON,
        Duration.ofMillis(-1));
  }

  @ParameterizedTest
  @MethodSource("times")
  void writesTheSameBytesAsJavaSerialization(Object time) {
    assertThat(ScalarWriter.toBytes(time)).isEqualTo(javaSerialized(time));
  }

  @ParameterizedTest
  @MethodSource("times")
  void readsWhatJavaSerializationWrote(Object time) {
    assertThat(SerializedTimeCodec.read(new ByteSource(javaSerialized(time)))).isEqualTo(time);
  }

  @Test
  void leavesAnObjectOfAnotherClassUnread() {
    ByteSource in = new ByteSource(javaSerialized(new StringBuilder("text")));

    assertThat(SerializedTimeCodec.read(in)).isNull();
    assertThat(in.position()).isZero();
  }

  private static byte[] javaSerialized(Object value) {
    ByteSink out = new ByteSink();
    SerializedTimeCodec.writeSerialized(value, out);
    return out.toBytes();
  }
}
