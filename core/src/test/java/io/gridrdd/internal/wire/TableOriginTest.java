package io.gridrdd.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableOriginTest {
  private static TableOrigin of(String json) {
    return TableOrigin.of(
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(json.getBytes(StandardCharsets.UTF_8)));
  }

  @Test
  void itIsReadUpToTheSchema() {
    assertThat(of("{\"version\":3, \"id\":\"a\", \"serversAway\":[7, 8], \"schema\":{\"id\":\"b\""))
        .isEqualTo(new TableOrigin("a", List.of(7L, 8L)));
  }

  @Test
  void aMissingOrDamagedDefinitionHasNoId() {
    assertThat(List.of(of(""), of("{\"id\":\"a"), of("[1]"), TableOrigin.of("no Base64!")))
        .containsOnly(new TableOrigin("", List.of()));
  }
}
