package io.gridrdd.internal.sql.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MetadataStoreTest {
  private static String stored(String json) {
    return Base64.getUrlEncoder().encodeToString(json.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void anyTextIsStoredInCharactersThatMeanNothingToGfsh() {
    MetadataStore.Contents contents = new MetadataStore.Contents();
    contents.of(MetadataStore.Kind.VIEW).put("/V' --name=x;", Map.of("query", "select '😀\n\"'"));
    String encoded = MetadataStore.encode(contents);

    assertThat(encoded).matches("[\\w-]+");
    assertThat(MetadataStore.decode(encoded).of(MetadataStore.Kind.VIEW).get("/v' --NAME=x;"))
        .containsEntry("query", "select '😀\n\"'");
  }

  @Test
  void entriesOfALaterReleaseSurviveAChange() {
    String later = stored("{\"storeVersion\":1,\"entries\":{\"SEQUENCE\":{\"/s\":{}}}}");
    String rewritten = MetadataStore.encode(MetadataStore.decode(later));
    assertThat(Base64.getUrlDecoder().decode(rewritten)).asString().contains("SEQUENCE");
  }

  @Test
  void aLaterVersionAndDamageAreToldApart() {
    assertThatThrownBy(() -> MetadataStore.decode(stored("{\"storeVersion\":2}")))
        .hasMessageContaining("Upgrade GridRDD");
    assertThatThrownBy(() -> MetadataStore.decode(stored("{"))).hasMessageContaining("is damaged");
  }
}
