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
 * A statement as Spark's own lexer splits it, without comments and spaces, and edits to it. Working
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
      // Spark alone parses other statements, and a long query is not worth splitting twice.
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

  /** Returns the position after these words if they come at a position, and else that position. */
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

  /** Returns the position after the bracket that closes the one at a position. */
  int afterBrackets(int open) {
    int position = open + 1;
    while (position < size() && !is(position, ")")) {
      position = next(position);
    }
    return Math.min(position + 1, size());
  }

  /** Returns the position after a token, or after all that a bracket encloses. */
  int next(int position) {
    return is(position, "(") ? afterBrackets(position) : position + 1;
  }

  /** Returns the first position outside brackets that has one of the words, or else the size. */
  int find(int from, String... choices) {
    int position = from;
    while (position < size() && !isAny(position, choices)) {
      position = next(position);
    }
    return position;
  }

  /** Returns what the user typed from one position up to another. */
  String typed(int from, int to) {
    return from >= to
        ? ""
        : text.substring(
            offsetOf(tokens.get(from).getStartIndex()),
            offsetOf(tokens.get(to - 1).getStopIndex() + 1));
  }

  private int offsetOf(int codePoint) {
    return text.offsetByCodePoints(0, codePoint);
  }

  /** Replaces the tokens from one position up to another. Positions stay as they were. */
  void replace(int from, int to, String replacement) {
    IntStream.range(from, to)
        .forEach(position -> replacements.put(position, position == from ? replacement : ""));
  }

  void append(int position, String more) {
    replacements.put(
        position, replacements.getOrDefault(position, typed(position, position + 1)) + more);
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
