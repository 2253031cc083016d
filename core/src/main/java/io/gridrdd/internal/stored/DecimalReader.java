package io.gridrdd.internal.stored;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link BigDecimal}, which Geode stores as text. Most are short and have no exponent, and
 * those are read from the bytes directly, without a string in between.
 */
final class DecimalReader {
  /** This many digits always fit in a long. */
  private static final int MAX_SHORT_LENGTH = 18;

  private DecimalReader() {}

  static BigDecimal read(ByteSource in) {
    if (in.peek() != DsCode.ASCII_STRING) {
      return new BigDecimal(in.readString());
    }
    in.skip(1);
    int length = in.readChar();
    int from = in.skip(length);
    BigDecimal plain = length <= MAX_SHORT_LENGTH ? parsePlain(in.array(), from, length) : null;
    return plain != null
        ? plain
        : new BigDecimal(new String(in.array(), from, length, StandardCharsets.ISO_8859_1));
  }

  /** Returns null unless the text is digits, with an optional minus sign and decimal point. */
  private static @Nullable BigDecimal parsePlain(byte[] text, int from, int length) {
    int end = from + length;
    boolean isNegative = length > 0 && text[from] == '-';
    int first = isNegative ? from + 1 : from;
    int point = -1;
    long unscaled = 0;
    for (int at = first; at < end; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        unscaled = unscaled * 10 + digit;
      } else if (text[at] == '.' && point < 0 && at > first) {
        point = at;
      } else {
        return null;
      }
    }
    return first == end
        ? null
        : BigDecimal.valueOf(isNegative ? -unscaled : unscaled, point < 0 ? 0 : end - point - 1);
  }
}
