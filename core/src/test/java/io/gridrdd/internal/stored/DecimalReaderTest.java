package io.gridrdd.internal.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalReaderTest {
  private static BigDecimal read(String text) {
    ByteSink out = new ByteSink();
    out.writeString(text);
    return DecimalReader.read(new ByteSource(out.toBytes()));
  }

  @Test
  void keepsTheValueAndScaleOfAnyNumber() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      BigDecimal number =
          new BigDecimal(new BigInteger(random.nextInt(80), random), random.nextInt(-3, 25));
      assertThat(read(number.toString())).isEqualTo(number);
      assertThat(read(number.negate().toString())).isEqualTo(number.negate());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-0.00", "+1", "1.", ".5", "007", "999999999999999999", "1e3"})
  void readsUnusualTextAsTheJdkDoes(String text) {
    assertThat(read(text)).isEqualTo(new BigDecimal(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", ".", "-.", "1.2.3", "1-", "x"})
  void refusesTextThatIsNoNumber(String text) {
    assertThatThrownBy(() -> read(text)).isInstanceOf(NumberFormatException.class);
  }
}
