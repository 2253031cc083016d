package io.gridrdd.internal.condition;

import io.gridrdd.GridException;
import io.gridrdd.internal.stored.Limits;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * A parsed LIKE pattern. It does not use a regular expression, so the time to match is at most
 * proportional to the text's length times the pattern's length.
 */
public final class LikePattern implements Serializable {
  /** Given as the escape character of a pattern that has none. */
  public static final int NO_ESCAPE = -1;

  private static final long serialVersionUID = 1L;
  private static final int ANY_ONE = -2;
  private static final int ANY_SEQUENCE = -3;

  private final String pattern;
  private final int escape;
  private final int[] tokens;

  public LikePattern(String pattern, int escape) {
    Limits.check(
        "The length of a LIKE pattern",
        pattern.length(),
        Limits.LIKE_PATTERN_CHARACTERS,
        "Shorten it.");
    this.pattern = pattern;
    this.escape = escape;
    IntStream.Builder parsed = IntStream.builder();
    for (var points = pattern.codePoints().iterator(); points.hasNext(); ) {
      int point = points.nextInt();
      if (point == escape) {
        int escaped = points.hasNext() ? points.nextInt() : NO_ESCAPE;
        if (escaped != '%' && escaped != '_' && escaped != escape) {
          throw new GridException(
              "Invalid LIKE pattern '"
                  + pattern
                  + "': the escape character must be followed by %, _ or itself.");
        }
        parsed.add(escaped);
      } else {
        parsed.add(point == '%' ? ANY_SEQUENCE : point == '_' ? ANY_ONE : point);
      }
    }
    tokens = parsed.build().toArray();
  }

  public String pattern() {
    return pattern;
  }

  public int escape() {
    return escape;
  }

  /** Returns the literal text before the first wildcard, with which every match starts. */
  public String prefix() {
    int length = 0;
    while (length < tokens.length && tokens[length] >= 0) {
      length++;
    }
    return new String(tokens, 0, length);
  }

  public boolean matches(String text) {
    int token = 0;
    int at = 0;
    int tokenAfterWildcard = -1;
    int wildcardEnd = 0;
    while (at < text.length()) {
      int point = text.codePointAt(at);
      if (token < tokens.length && tokens[token] == ANY_SEQUENCE) {
        tokenAfterWildcard = ++token;
        wildcardEnd = at;
        if (token == tokens.length) {
          return true;
        }
      } else if (token < tokens.length && (tokens[token] == point || tokens[token] == ANY_ONE)) {
        token++;
        at += Character.charCount(point);
      } else if (tokenAfterWildcard >= 0) {
        // On a mismatch, the latest % takes one more character. Earlier ones never need to.
        wildcardEnd += Character.charCount(text.codePointAt(wildcardEnd));
        at = wildcardEnd;
        token = tokenAfterWildcard;
      } else {
        return false;
      }
    }
    while (token < tokens.length && tokens[token] == ANY_SEQUENCE) {
      token++;
    }
    return token == tokens.length;
  }
}
