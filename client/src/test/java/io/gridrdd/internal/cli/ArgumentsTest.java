package io.gridrdd.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
  private static Arguments parse(String line) {
    return Arguments.parse(List.of(line.split(" ")), "--max-rows");
  }

  @Test
  void settingsGetTheirNamesInSpark() {
    assertThat(
            parse("--Locators a[1] --security.password=x=y --spark.gridrdd.server.group g")
                .settings())
        .isEqualTo(
            Map.of(
                "spark.gemfire-grid.main",
                "a[1]",
                "spark.gridrdd.security.password",
                "x=y",
                "spark.gridrdd.server.group",
                "g"));
  }

  @Test
  void operandsMayStandAmongTheOptions() {
    Arguments arguments = parse("a.sql --max-rows 5 b.sql");
    assertThat(arguments.operands()).containsExactly("a.sql", "b.sql");
    assertThat(arguments.option("--max-rows")).contains("5");
    assertThat(arguments.settings()).isEmpty();
  }

  @Test
  void aValueMayComeFromTheEnvironment() {
    assertThat(parse("--security.password env:PATH").settings())
        .containsValue(System.getenv("PATH"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--locator a|Unknown option --locator. Did you mean --locators?",
        "--locators a[0]|in --locators. Write host[port]",
        "--locators|The option --locators needs a value.",
        "--connect.timeout soon|connect.timeout",
        "--security.password env:GRIDRDD_UNSET|env:GRIDRDD_UNSET is not set"
      })
  void aMistakeIsNamed(String line, String message) {
    assertThatThrownBy(() -> parse(line)).hasMessageContaining(message);
  }
}
