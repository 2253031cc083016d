package io.gridrdd.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.DsCode;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.geode.DataSerializer;
import org.junit.jupiter.api.Test;

/** This module's test resources list the classes here whose names start with Listed. */
class JavaSerializedClassesTest {
  private final Codec codec = new Codec();

  record ListedSeat(String hall, int number) implements Serializable {}

  record ListedButNotSerializable(int number) {}

  record Seat(String hall, int number) implements Serializable {}

  @Test
  void aListedClassHasTheBytesThatGeodeGivesIt() throws IOException {
    ByteArrayOutputStream stock = new ByteArrayOutputStream();
    DataSerializer.writeObject(new ListedSeat("a", 1), new DataOutputStream(stock));
    assertThat(codec.write(new ListedSeat("a", 1))).isEqualTo(stock.toByteArray());
  }

  @Test
  void otherClassesStayPdx() {
    assertThat(codec.write(new Seat("a", 1))[0]).isEqualTo((byte) DsCode.PDX);
    assertThat(codec.write(new ListedButNotSerializable(1))[0]).isEqualTo((byte) DsCode.PDX);
  }

  @Test
  void aListedClassStillReadsPdx() {
    assertThat(codec.readAs(ListedSeat.class, new Seat("a", 1))).isEqualTo(new ListedSeat("a", 1));
  }

  @Test
  void aKeyOfAListedClassStaysPdx() {
    ByteSink key = new ByteSink();
    ObjectWriter.forKeys(codec).write(new ListedSeat("a", 1), key);
    assertThat(key.toBytes()[0]).isEqualTo((byte) DsCode.PDX);
  }

  @Test
  void commentsAndBlankLinesAreSkipped() {
    assertThat(JavaSerializedClasses.parse(List.of("# all", "", " com.acme.* # ours")))
        .map(Pattern::pattern)
        .containsExactly("com.acme.*");
  }

  @Test
  void anInvalidPatternIsNamedWithItsFile() {
    assertThatThrownBy(() -> JavaSerializedClasses.parse(List.of("*.Money")))
        .hasMessageContainingAll("*.Money", JavaSerializedClasses.RESOURCE, "regular expression");
  }
}
