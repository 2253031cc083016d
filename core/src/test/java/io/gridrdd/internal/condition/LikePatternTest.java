package io.gridrdd.internal.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LikePatternTest {

  @ParameterizedTest
  @CsvSource({
    "abc, abc, true",
    "abc, ABC, false",
    "a%, a, true",
    "a_, a, false",
    "%ab, aab, true",
    "%a%b, xaxbxb, true",
    "%a%b, xaxbx, false",
    "a.c, abc, false"
  })
  void wildcardsHaveTheirSqlMeaning(String pattern, String text, boolean matches) {
    assertThat(new LikePattern(pattern, LikePattern.NO_ESCAPE).matches(text)).isEqualTo(matches);
  }

  @Test
  void anUnderscoreMatchesAWholeSurrogatePair() {
    assertThat(new LikePattern("_", LikePattern.NO_ESCAPE).matches("😀")).isTrue();
  }

  @Test
  void anEscapedWildcardMatchesOnlyItself() {
    LikePattern pattern = new LikePattern("5!%", '!');

    assertThat(pattern.matches("5%")).isTrue();
    assertThat(pattern.matches("50")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a!", "!a"})
  void refusesAnEscapeThatEscapesNothing(String pattern) {
    assertThatThrownBy(() -> new LikePattern(pattern, '!'))
        .hasMessageContaining("Invalid LIKE pattern '" + pattern + "'");
  }

  @Test
  void thePrefixEndsAtTheFirstUnescapedWildcard() {
    assertThat(new LikePattern("a!_b_c%", '!').prefix()).isEqualTo("a_b");
  }
}
