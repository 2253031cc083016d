package io.gridrdd.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.client.ConfiguredGrids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "h[1]|[h[1]]",
        "' a:1 , b [ 2 ], '|[a[1], b[2]]",
        "h|[h[10334]]",
        "[::1]:5|[::1[5]]",
        "::1[5]|[::1[5]]",
        "[fe80::1][5]|[fe80::1[5]]"
      })
  void readsLocatorsAsPeopleWriteThem(String text, String expected) {
    assertThat(Address.parseList("x", text)).hasToString(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "h[0]", "h:99999", "h[x]", "a b", "http://h:1"})
  void refusesABadLocator(String text) {
    assertThatThrownBy(() -> Settings.of(Map.of("spark.gemfire-grid.main", text)))
        .hasMessageContainingAll("spark.gemfire-grid.main", "host[port]");
  }

  @Test
  void theCallBeatsTheGridWhichBeatsTheSession() {
    Settings settings =
        Settings.of(
            Map.of(
                "spark.snappydata.connector.gemfire-grid.A",
                "h[1]",
                "Spark.GridRDD.Batch.Size",
                " 2 ",
                "spark.gridrdd.grid.a.batch.size",
                "3"));
    assertThat(settings.grids()).containsOnlyKeys("a");
    assertThat(settings.forGrid("b").number(Setting.BATCH_SIZE)).isEqualTo(2);
    assertThat(settings.forGrid("a").number(Setting.BATCH_SIZE)).isEqualTo(3);
    assertThat(settings.with("batch.size", "4").forGrid("a").number(Setting.BATCH_SIZE))
        .isEqualTo(4);
    assertThat(settings.with("page.bytes", "2 MB").forGrid("a").number(Setting.PAGE_BYTES))
        .isEqualTo(2 << 20);
    assertThat(settings.forGrid("a").number(Setting.CALL_TIMEOUT)).isEqualTo(60_000);
  }

  @Test
  void explainsAMistake() {
    assertThatThrownBy(() -> Settings.of(Map.of("spark.gridrdd.splitcount", "2")))
        .hasMessageContaining("Did you mean split.count?");
    assertThatThrownBy(() -> Settings.of(Map.of("spark.gridrdd.call.timeout", "30")))
        .hasMessageContainingAll("'30'", "with its unit");
    assertThatThrownBy(
            () ->
                Settings.of(
                    Map.of("spark.gridrdd.batch.size", "1", "spark.gridrdd.BATCH.size", "2")))
        .hasMessageContaining("two values");
    assertThatThrownBy(
            () ->
                ConfiguredGrids.of(
                        Map.of(
                            "spark.gemfire-grid.main",
                            "h",
                            "spark.gridrdd.grid.mian.batch.size",
                            "1"))
                    .candidates())
        .hasMessageContaining("Did you mean main?");
  }

  @Test
  void keepsSecretsToTheirUser() {
    Settings settings =
        Settings.of(
            Map.of(
                "spark.gridrdd.security.username",
                "a",
                "spark.gridrdd.security.password",
                " marker ",
                "spark.gridrdd.security.secret.apiKey",
                "marker"));
    assertThat(settings.forGrid("g").credentials())
        .containsEntry("security-password", " marker ")
        .containsEntry("security-apiKey", "marker");
    assertThat(settings.with("security.username", "b").forGrid("g").credentials())
        .containsOnlyKeys("security-username");
    assertThat(settings + " " + settings.forGrid("g")).doesNotContain("marker");
    assertThatThrownBy(() -> settings.with("security.pasword", "marker"))
        .hasMessageNotContaining("marker");
  }

  @Test
  void sparkRedactsEverySecretByItsName() {
    assertThat(Setting.values())
        .filteredOn(setting -> setting.type() == SettingType.SECRET)
        .isNotEmpty()
        .allMatch(setting -> setting.key().contains("password"));
  }

  @Test
  void theManualListsEverySetting() throws IOException {
    List<String> rows =
        Arrays.stream(Setting.values())
            .map(
                setting ->
                    "| `"
                        + setting.key()
                        + "` | "
                        + Objects.requireNonNullElse(setting.defaultValue(), "unset")
                        + " | "
                        + setting.description()
                        + " |")
            .toList();
    assertThat(
            Files.readAllLines(Path.of("../docs/settings.md")).stream()
                .filter(line -> line.matches("\\| `[a-z.]+` \\|.*")))
        .containsExactlyElementsOf(rows);
  }

  @Test
  void aSecondUserDoesNotGetTheSecretsOfTheFirst() {
    Settings admin =
        Settings.of(Map.of())
            .with("security.password", "p")
            .with("security.username", "admin")
            .with("security.secret.token", "t");
    assertThat(admin.with("security.username", "admin").toOptions()).hasSize(3);
    assertThat(admin.with("security.username", "reports").toOptions())
        .containsOnlyKeys("security.username");
  }
}
