package io.gridrdd.internal.sql.extension;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;

/**
 * The tokens of a SQL statement as Spark's lexer produces them, without comments and whitespace,
 * and the pending edits to those tokens. A <em>position</em> is an index into the tokens. Working
 * on tokens keeps a word in a string, a comment or a quoted name from being taken for a keyword.
 */
final class Tokens {
  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private final Map<Integer, String> replacements = new HashMap<>();

  Tokens(String text) {
    this.text = text;
    // The lexer knows keywords only in upper case.
    SqlBaseLexer lexer = new SqlBaseLexer(CharStreams.fromString(Ascii.toUpperCase(text)));
    lexer.removeErrorListeners();
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      if (token.getChannel() == Token.DEFAULT_CHANNEL) {
        tokens.add(token);
      }
      // Only statements that start with these words need more than their first token. The rest are
      // left to Spark's parser, so that a long query is not tokenized twice.
      if (tokens.size() == 1 && !isAny(0, "CREATE", "REPLACE", "ALTER", "PUT", "EXPLAIN")) {
        break;
      }
    }
    while (!tokens.isEmpty() && is(tokens.size() - 1, ";")) {
      tokens.remove(tokens.size() - 1);
    }
  }

  int size() {
    return tokens.size();
  }

  /** Returns whether these words, given in upper case, come one after another at a position. */
  boolean is(int position, String... words) {
    return position >= 0
        && position + words.length <= size()
        && IntStream.range(0, words.length)
            .allMatch(i -> tokens.get(position + i).getText().equals(words[i]));
  }

  boolean isAny(int position, String... choices) {
    return Stream.of(choices).anyMatch(choice -> is(position, choice));
  }

  /**
   * Returns the position after the given words if they start at {@code position}. Otherwise returns
   * {@code position}.
   */
  int skip(int position, String... words) {
    return is(position, words) ? position + words.length : position;
  }

  /** Returns the position after a name, which may have dots, that starts at a position. */
  int afterName(int position) {
    int end = position + 1;
    while (is(end, ".")) {
      end += 2;
    }
    return Math.min(end, size());
  }

  /** Returns the position after the parenthesis that closes the parenthesis at {@code open}. */
  int afterBrackets(int open) {
    int position = open + 1;
    while (position < size() && !is(position, ")")) {
      position = next(position);
    }
    return Math.min(position + 1, size());
  }

  /**
   * Returns the position after the token at {@code position}. If that token opens a parenthesis,
   * the whole parenthesized group is skipped.
   */
  int next(int position) {
    return is(position, "(") ? afterBrackets(position) : position + 1;
  }

  /**
   * Returns the first position, at or after {@code from} and outside nested parentheses, that has
   * one of the words. Returns {@link #size} if there is no such position.
   */
  int find(int from, String... choices) {
    int position = from;
    while (position < size() && !isAny(position, choices)) {
      position = next(position);
    }
    return position;
  }

  /**
   * Returns the original text of the tokens from {@code from} up to, but not including, {@code to}.
   */
  String originalText(int from, int to) {
    return from >= to
        ? ""
        : text.substring(
            offsetOf(tokens.get(from).getStartIndex()),
            offsetOf(tokens.get(to - 1).getStopIndex() + 1));
  }

  private int offsetOf(int codePoint) {
    return text.offsetByCodePoints(0, codePoint);
  }

  /**
   * Replaces the tokens from {@code from} up to, but not including, {@code to}. The edit takes
   * effect in {@link #toSql}, and does not shift the positions of other tokens.
   */
  void replace(int from, int to, String replacement) {
    IntStream.range(from, to)
        .forEach(position -> replacements.put(position, position == from ? replacement : ""));
  }

  void append(int position, String more) {
    replacements.put(
        position, replacements.getOrDefault(position, originalText(position, position + 1)) + more);
  }

  /** Returns the statement with the edits. */
  String toSql() {
    StringBuilder edited = new StringBuilder(text);
    new TreeMap<>(replacements)
        .descendingMap()
        .forEach(
            (position, replacement) ->
                edited.replace(
                    offsetOf(tokens.get(position).getStartIndex()),
                    offsetOf(tokens.get(position).getStopIndex() + 1),
                    replacement));
    return edited.toString();
  }
}
