package io.gridrdd.internal.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ByteSinkTest {

  @ParameterizedTest
  @CsvSource({"-1, 1", "0, 1", "252, 1", "253, 3", "65535, 3", "65536, 5"})
  void aLengthTakesGeodesShortestForm(int length, int bytes) {
    ByteSink out = new ByteSink();
    out.writeLength(length);

    assertThat(out.size()).isEqualTo(bytes);
    assertThat(new ByteSource(out.toBytes()).readLength()).isEqualTo(length);
  }

  @Test
  void aStringsCodeFollowsFromItsCharactersAndLength() {
    assertThat(codeOf(null)).isEqualTo(DsCode.NULL_STRING);
    assertThat(codeOf("a".repeat(65_535))).isEqualTo(DsCode.ASCII_STRING);
    assertThat(codeOf("a".repeat(65_536))).isEqualTo(DsCode.HUGE_ASCII_STRING);
    assertThat(codeOf("é".repeat(32_767))).isEqualTo(DsCode.UTF_STRING);
    assertThat(codeOf("é".repeat(32_768))).isEqualTo(DsCode.HUGE_STRING);
  }

  @Test
  void textBeyondAsciiIsInTheJdksModifiedUtf8() throws IOException {
    String text = "a\0é€😀";
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    expected.write(DsCode.UTF_STRING);
    new DataOutputStream(expected).writeUTF(text);
    ByteSink out = new ByteSink();

    out.writeString(text);

    assertThat(out.toBytes()).isEqualTo(expected.toByteArray());
  }

  @Test
  void growingKeepsWhatWasWritten() {
    ByteSink out = new ByteSink(1);
    out.writeByte(7);
    out.writeInt(258);

    assertThat(out.toBytes()).containsExactly(7, 0, 0, 1, 2);
  }

  private static int codeOf(String text) {
    ByteSink out = new ByteSink();
    out.writeString(text);
    return out.array()[0];
  }

  @Test
  void aRangeOfAnyLengthIsCopiedExactly() {
    byte[] source = new byte[70];
    new Random(1).nextBytes(source);
    for (int from = 0; from <= source.length; from++) {
      ByteSink out = new ByteSink(1);
      out.write(source, 0, from);
      out.write(source, from, source.length - from);
      assertThat(out.toBytes()).isEqualTo(source);
    }
  }
}
