package io.gridrdd.internal.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByteSourceTest {

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 70_000})
  void readsEveryFormOfString(int repeats) {
    List<String> texts = List.of("a".repeat(repeats), "\0é€😀".repeat(repeats));
    ByteSink out = new ByteSink();
    out.writeList(texts, out::writeString);
    ByteSource in = new ByteSource(out.toBytes());

    assertThat(in.readList(in::readString)).isEqualTo(texts);
  }

  @Test
  void doesNotReadPastTheEndOfItsRange() {
    ByteSource in = new ByteSource(new byte[8], 0, 3);

    assertThatThrownBy(in::readInt)
        .isInstanceOf(GridException.class)
        .hasMessageContaining("end early");
  }

  @Test
  void refusesACountThatTheBytesCannotHold() {
    ByteSink out = new ByteSink();
    out.writeLength(Integer.MAX_VALUE);
    ByteSource in = new ByteSource(out.toBytes());

    assertThatThrownBy(() -> in.readList(in::readInt))
        .hasMessageContaining("a count of 2147483647");
  }

  @Test
  void refusesAnUnknownEnumConstant() {
    ByteSink out = new ByteSink();
    out.writeString("QUATERNION");

    assertThatThrownBy(() -> new ByteSource(out.toBytes()).readEnum(PdxFieldType.class))
        .hasMessageContaining("unknown PdxFieldType");
  }
}
