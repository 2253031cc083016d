package io.gridrdd.internal.where;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a path such as {@code address."zip code"} or {@code tags['size']} into its steps. */
public final class FieldPath {
  private static final Pattern STEP =
      Pattern.compile(
          "\\s*+(?:(?<dot>\\.?+)\\s*+(?:(?<name>[\\p{L}_$][\\p{L}\\p{N}_$]*+)|\"(?<quoted>(?:[^\"]++|\"\")++)\"|`(?<ticked>[^`]++)`)|\\[\\s*+(?:'(?<key>(?:[^']++|'')*+)'|(?<position>-?\\d{1,18}))\\s*+\\])\\s*+");

  private FieldPath() {}

  /** Returns the steps. Each is a String, or a Long for a number in brackets. */
  public static List<Object> parse(String text) {
    List<Object> steps = new ArrayList<>();
    Matcher step = STEP.matcher(text);
    for (int at = 0; at < text.length() || steps.isEmpty(); at = step.end()) {
      if (!step.region(at, text.length()).lookingAt()
          || "".equals(step.group("dot")) != steps.isEmpty()) {
        throw WhereErrors.invalidPath(text, at + 1);
      }
      steps.add(stepOf(step));
    }
    return steps;
  }

  private static Object stepOf(Matcher step) {
    if (step.group("position") != null) {
      return Long.valueOf(step.group("position"));
    }
    if (step.group("key") != null) {
      return step.group("key").replace("''", "'");
    }
    if (step.group("quoted") != null) {
      return step.group("quoted").replace("\"\"", "\"");
    }
    return Objects.requireNonNullElse(step.group("ticked"), step.group("name"));
  }
}
