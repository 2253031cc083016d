package io.gridrdd.internal.sql.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.stored.StoredObject;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class KeyTextTest {

  private static final Column PAIR =
      Column.unnamed(
          "key",
          new StructType().add("a", DataTypes.StringType).add("b", DataTypes.StringType),
          false,
          null);

  private static StoredObject pair(String a, String b) {
    return StoredObject.struct(List.of("a", "b"), Arrays.asList(a, b));
  }

  @Test
  void bytesAreHexadecimal() {
    assertThat(KeyText.of(new byte[] {0x7c, -1})).isEqualTo("7cff");
  }

  @Test
  void bothZerosAreOneKey() {
    assertThat(KeyText.of(-0.0)).isEqualTo(KeyText.of(0.0));
  }

  @Test
  void aStructEscapesItsBarsAndMarksItsNulls() {
    assertThat(KeyText.of(pair("x|y", null))).isEqualTo("x\\|y|\\N");
  }

  @Test
  void aStructIsParsedBackWhateverItsFieldsHold() {
    for (StoredObject struct : List.of(pair("", ""), pair("|", "\\"), pair("\\N", null))) {
      assertThat(KeyText.parse(PAIR, KeyText.of(struct))).isEqualTo(struct);
    }
  }

  @Test
  void textWithTooManyPartsIsAMismatch() {
    assertThatThrownBy(() -> KeyText.parse(PAIR, "a|b|c"))
        .isInstanceOf(TypeMismatchException.class)
        .hasMessageContaining("a|b|c");
  }
}
