package io.gridrdd.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
  private static List<String> textsOf(String script) {
    return new Script(script).statements().stream().map(Statement::text).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select 'a;b'",
        "select \"a;b\"",
        "select `a;b`",
        "select 'it''s;'",
        "select 'it\\'s;'",
        "select 'a\\\\', ';'",
        "select r'a\\', ';'",
        "select `a\\`, ';'",
        "select 1 where a or'\\';'",
        "select '--', '/*'",
        "select -- it's; here\n 1",
        "select -- continued \\\n --; still\n 1",
        "select /* ; /* ' */ ; */ 1",
        "select /*+ hint(';') */ 1"
      })
  void aSemicolonInQuotesOrInACommentIsData(String statement) {
    assertThat(textsOf(statement + "; select 2;")).containsExactly(statement, "select 2");
  }

  @Test
  void commentsAndEmptyStatementsAreSkippedAndLinesAreCounted() {
    assertThat(
            new Script("\uFEFF-- title\r\n;;\r\nselect\r\n1 -- why\r\n; /* a\nb */ select 2")
                .statements())
        .containsExactly(new Statement("select\r\n1", 3), new Statement("select 2", 6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select 1",
        "select 1; select",
        "select ';",
        "select 1 -- ;",
        "select 1; /* ;",
        "select '\\"
      })
  void textThatStopsWithinAStatementIsIncomplete(String text) {
    assertThat(new Script(text).isComplete()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", " ", "-- note", "select 1;", "select 1; -- note", "select 1; /* note */"})
  void textThatEndsBetweenStatementsIsComplete(String text) {
    assertThat(new Script(text).isComplete()).isTrue();
  }

  @Test
  void anUnclosedCommentIsNotDroppedSilently() {
    assertThat(textsOf("select 1; /* select 2;")).containsExactly("select 1", "/* select 2;");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select 1 -- C:\\\r\n+ 1",
        "select 1 -- C:\\\n\n+ 1",
        "-- /\\\n-- \\/\nselect 1 -- \\",
        "\uFEFFselect '\u00A0', `\uFEFF` /* \u200B */ -- \u00A0"
      })
  void aHarmlessBackslashOrInvisibleCharacterIsNoMistake(String text) {
    assertThat(new Script(text).mistake()).isEmpty();
  }
}
