package io.gridrdd.internal.condition;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExactNumbersTest {

  private static final long FIRST_LONG_THAT_NO_DOUBLE_HOLDS = (1L << 53) + 1;

  @Test
  void aLongIsNotRoundedToCompareWithADouble() {
    assertThat(ExactNumbers.compare(FIRST_LONG_THAT_NO_DOUBLE_HOLDS, 0x1p53)).isPositive();
  }

  @Test
  void aDoubleWithAFractionEqualsTheDecimalThatItPrintsAs() {
    assertThat(ExactNumbers.compare(0.1, new BigDecimal("0.10"))).isZero();
  }

  @Test
  void theTwoZerosAreEqual() {
    assertThat(ExactNumbers.compare(-0.0, 0.0)).isZero();
  }

  @Test
  void nanIsGreaterThanEveryOtherNumber() {
    assertThat(ExactNumbers.compare(Double.NaN, Double.POSITIVE_INFINITY)).isPositive();
    assertThat(ExactNumbers.compare(Double.NaN, new BigDecimal("1e400"))).isPositive();
  }

  @Test
  void equalNumbersHaveOneCanonicalForm() {
    List<Number> fives =
        List.of((byte) 5, 5, 5f, 5.0, new BigDecimal("5.00"), BigInteger.valueOf(5));

    assertThat(fives.stream().map(ExactNumbers::canonical)).containsOnly(5L);
  }

  @Test
  void aConversionThatWouldLoseInformationGivesNull() {
    assertThat(ExactNumbers.toLong(1.5)).isNull();
    assertThat(ExactNumbers.toLong(0x1p63)).isNull();
    assertThat(ExactNumbers.toDouble(FIRST_LONG_THAT_NO_DOUBLE_HOLDS)).isNull();
    assertThat(ExactNumbers.toFloat(0.1)).isNull();
    assertThat(ExactNumbers.toDecimal(Double.NaN)).isNull();
  }
}
