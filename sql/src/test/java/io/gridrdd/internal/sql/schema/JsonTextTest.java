package io.gridrdd.internal.sql.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.StoredCollection;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;

class JsonTextTest {

  private static final Column TEXT = Column.unnamed("tag", DataTypes.StringType, true, null);
  private static final Object OLD_ARRAY = StoredTrees.of(List.of(1));

  record Point(int x, List<String> labels) {}

  record Nothing() {}

  @Test
  void anObjectIsItsJson() {
    assertThat(JsonText.of(TEXT, StoredTrees.of(new Point(1, Arrays.asList("a", null)))))
        .isEqualTo("{\"x\":1,\"labels\":[\"a\",null]}");
  }

  @Test
  void anObjectWithoutFieldsIsItsSimpleClassName() {
    assertThat(JsonText.of(TEXT, StoredTrees.of(new Nothing()))).isEqualTo("Nothing");
  }

  @Test
  void jsonOfTheOldValuesKindIsParsed() {
    assertThat(JsonText.parseLike(OLD_ARRAY, "[2, \"b\"]"))
        .isEqualTo(new StoredCollection(DsCode.LINKED_LIST, null, List.of(2, "b")));
    assertThat(JsonText.parseLike(1, "7")).isEqualTo(7);
  }

  @Test
  void textOfAnotherKindStaysText() {
    assertThat(JsonText.parseLike("old", "7")).isEqualTo("7");
    assertThat(JsonText.parseLike(OLD_ARRAY, "[2")).isEqualTo("[2");
  }

  @Test
  void aNumberThatParsingWouldRoundStaysText() {
    assertThat(JsonText.parseLike(1, "0.12345678901234567890")).isEqualTo("0.12345678901234567890");
  }
}
