package io.gridrdd.internal.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.model.GridKey;
import java.util.List;
import org.junit.jupiter.api.Test;

class AnnotatedKeysTest {
  record Item(@GridKey long id, String name, int size) {}

  private final AnnotatedKeys afterSelectingName =
      new AnnotatedKeys(List.of(ReadSpec.of("items", Item.class).selecting(List.of("name"))));

  @Test
  void takesAKeyOfZeroIfThereWasNoSelect() {
    assertThat(new AnnotatedKeys(List.of()).keyOf(new Item(0, "nail", 0))).isEqualTo(0L);
  }

  @Test
  void refusesAKeyThatASelectLeftEmpty() {
    assertThatThrownBy(() -> afterSelectingName.keyOf(new Item(0, "nail", 0)))
        .hasMessageContaining("Select id too");
  }

  @Test
  void takesTheKeyOfAWholeObjectAfterASelect() {
    assertThat(afterSelectingName.keyOf(new Item(7, "nail", 0))).isEqualTo(7L);
  }

  @Test
  void anElementWithoutAKeyFieldIsItsOwnKey() {
    assertThat(afterSelectingName.keyOrSelf("nail")).isEqualTo("nail");
  }
}
