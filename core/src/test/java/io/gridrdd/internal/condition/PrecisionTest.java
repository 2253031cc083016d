package io.gridrdd.internal.condition;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.wire.Wire;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrecisionTest {
  private static final BigDecimal FINE = new BigDecimal("1.235");

  private static byte[] onTheWire(Precision precision) {
    ByteSink out = new ByteSink();
    Wire.write(
        Operand.class,
        new Operand.Field(
            Operand.Root.VALUE,
            List.of(),
            ScalarType.DECIMAL,
            Operand.Reading.NULLABLE,
            List.of(),
            precision,
            false),
        out);
    return out.toBytes();
  }

  private static Object readOnAServer(byte[] operand) {
    return StoredFieldReader.read(
        FINE, (Operand.Field) Wire.read(Operand.class, new ByteSource(operand)));
  }

  @Test
  void aServerRoundsAFinerValue() {
    assertThat(readOnAServer(onTheWire(new Precision(5, 2, true))))
        .isEqualTo(new BigDecimal("1.24"));
  }

  @Test
  void aHugeExponentIsSettledWithoutRescaling() {
    Precision cents = new Precision(5, 2, true);
    assertThat(cents.read(ScalarType.DECIMAL, new BigDecimal("1e-999999999")))
        .isEqualTo(BigDecimal.ZERO);
    assertThat(cents.read(ScalarType.DECIMAL, new BigDecimal("1e999999999"))).isNull();
  }
}
