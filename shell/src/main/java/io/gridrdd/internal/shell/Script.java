package io.gridrdd.internal.shell;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;
import org.jspecify.annotations.Nullable;

/** SQL text, split into statements at the semicolons that Spark's own lexer finds. */
final class Script {
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** A line of SQL that a backslash has made part of the comment before it. */
  private static final Pattern HIDDEN_LINE = Pattern.compile("\\\\\n[ \t]*(?!--)\\S");

  /** Text that Spark would not read as it looks. */
  record Mistake(int line, String description) {}

  private final int[] codePoints;
  private final List<Statement> statements = new ArrayList<>();
  private final boolean isComplete;
  private @Nullable Mistake mistake;

  /** The first token of the statement that is being read, and the end of its last one. */
  private @Nullable Token first;

  private int end;

  Script(String given) {
    String text = given.indexOf(BYTE_ORDER_MARK) == 0 ? given.substring(1) : given;
    codePoints = text.codePoints().toArray();
    // The lexer knows the R of a raw literal only in upper case.
    SqlBaseLexer lexer = new SqlBaseLexer(CharStreams.fromString(Ascii.toUpperCase(text)));
    lexer.removeErrorListeners();
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      if (lexer.has_unclosed_bracketed_comment || isUnclosedQuote(token)) {
        // The rest stays in the statement, so that Spark reports the mistake.
        take(token, codePoints.length);
        break;
      }
      check(token);
      if (token.getType() == SqlBaseLexer.SEMICOLON) {
        endStatement();
      } else if (token.getChannel() == Token.DEFAULT_CHANNEL) {
        take(token, token.getStopIndex() + 1);
      }
    }
    isComplete = first == null;
    endStatement();
  }

  /** Returns the statements. The last one needs no semicolon. */
  List<Statement> statements() {
    return Collections.unmodifiableList(statements);
  }

  /** Returns the first reason why none of the script may run, if there is one. */
  Optional<Mistake> mistake() {
    return Optional.ofNullable(mistake);
  }

  /** Returns false if the text stops within a statement or a comment. */
  boolean isComplete() {
    return isComplete;
  }

  private static boolean isUnclosedQuote(Token token) {
    return token.getType() == SqlBaseLexer.UNRECOGNIZED && "'\"`".contains(token.getText());
  }

  private void check(Token token) {
    String text = token.getText();
    if (token.getType() == SqlBaseLexer.SIMPLE_COMMENT) {
      Matcher hidden = HIDDEN_LINE.matcher(text);
      if (hidden.find()) {
        note(
            token,
            hidden.start(),
            "The comment ends in a backslash, so Spark would ignore the next line too. Remove the"
                + " backslash, or start the next line with -- if it is a comment.");
      }
    } else if (token.getType() == SqlBaseLexer.WS || token.getType() == SqlBaseLexer.UNRECOGNIZED) {
      text.codePoints()
          .filter(Script::isInvisible)
          .forEach(
              character ->
                  note(
                      token,
                      text.indexOf(character),
                      String.format(
                          Locale.ROOT,
                          "The line has the invisible character U+%04X, %s. Delete it, or type a"
                              + " plain space.",
                          character,
                          character == BYTE_ORDER_MARK
                              ? "a byte order mark"
                              : Character.getName(character))));
    }
  }

  private static boolean isInvisible(int character) {
    return !Character.isWhitespace(character)
        && (Character.isSpaceChar(character) || Character.getType(character) == Character.FORMAT);
  }

  private void note(Token token, int offset, String description) {
    if (mistake == null) {
      mistake =
          new Mistake(
              token.getLine() + CharMatcher.is('\n').countIn(token.getText().substring(0, offset)),
              description);
    }
  }

  private void take(Token token, int upTo) {
    first = first == null ? token : first;
    end = upTo;
  }

  private void endStatement() {
    if (first != null) {
      statements.add(
          new Statement(
              new String(codePoints, first.getStartIndex(), end - first.getStartIndex()),
              first.getLine()));
      first = null;
    }
  }
}
