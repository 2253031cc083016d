package io.gridrdd.internal.shell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * SQL text, split into statements at its semicolons. Quotes and comments follow Spark's rules, and
 * a semicolon inside quotes or a comment does not end a statement.
 */
final class Script {
  private static final int NONE = -1;

  private final String text;
  private final List<Statement> statements = new ArrayList<>();
  private int position;
  private int line = 1;
  private int statementStart = NONE;
  private int statementEnd;
  private int statementLine;
  private final boolean isComplete;

  Script(String text) {
    this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    while (position < this.text.length()) {
      readToken();
    }
    isComplete = statementStart == NONE;
    endStatement();
  }

  /** Returns the statements. The last one needs no semicolon. */
  List<Statement> statements() {
    return Collections.unmodifiableList(statements);
  }

  /** Returns false if the text stops within a statement or a comment. */
  boolean isComplete() {
    return isComplete;
  }

  private void readToken() {
    char first = text.charAt(position);
    if (first == ';') {
      endStatement();
      skipTo(position + 1);
    } else if (Character.isWhitespace(first)) {
      skipTo(position + 1);
    } else if (text.startsWith("--", position)) {
      skipTo(endOfLineComment());
    } else if (text.startsWith("/*", position) && !text.startsWith("/*+", position)) {
      int end = endOfBracketedComment();
      if (end == NONE) {
        // An unclosed comment is kept as part of the statement, so that Spark reports the mistake.
        takeUpTo(text.length());
      } else {
        skipTo(end);
      }
    } else if (isQuote(position)) {
      takeUpTo(endOfQuoted(position, first != '`'));
    } else if ((first == 'r' || first == 'R') && isQuote(position + 1)) {
      // In a raw literal, a backslash escapes nothing.
      takeUpTo(endOfQuoted(position + 1, false));
    } else {
      takeUpTo(Math.max(endOfWord(), position + 1));
    }
  }

  private boolean isQuote(int index) {
    return index < text.length() && "'\"`".indexOf(text.charAt(index)) >= 0;
  }

  private int endOfWord() {
    int end = position;
    while (end < text.length()
        && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
      end++;
    }
    return end;
  }

  /**
   * Returns the position at which the current {@code --} comment ends. As in Spark, a backslash at
   * the end of a line continues the comment on the next line.
   */
  private int endOfLineComment() {
    int end = position;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end += text.startsWith("\\\n", end) ? 2 : 1;
    }
    return end;
  }

  private int endOfBracketedComment() {
    int depth = 0;
    int end = position;
    while (end < text.length()) {
      if (text.startsWith("/*", end) && !text.startsWith("/*+", end)) {
        depth++;
        end += 2;
      } else if (text.startsWith("*/", end)) {
        end += 2;
        if (--depth == 0) {
          return end;
        }
      } else {
        end++;
      }
    }
    return NONE;
  }

  private int endOfQuoted(int opening, boolean hasEscapes) {
    int end = opening + 1;
    while (end < text.length() && text.charAt(end) != text.charAt(opening)) {
      end += hasEscapes && text.charAt(end) == '\\' ? 2 : 1;
    }
    return Math.min(end + 1, text.length());
  }

  private void takeUpTo(int end) {
    if (statementStart == NONE) {
      statementStart = position;
      statementLine = line;
    }
    statementEnd = end;
    skipTo(end);
  }

  private void skipTo(int end) {
    for (; position < end; position++) {
      if (text.charAt(position) == '\n') {
        line++;
      }
    }
  }

  private void endStatement() {
    if (statementStart != NONE) {
      statements.add(new Statement(text.substring(statementStart, statementEnd), statementLine));
      statementStart = NONE;
    }
  }
}
