package io.gridrdd.internal.mapping;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Builds parts of error messages: suggestions for a mistyped name, and shortened lists and text.
 */
public final class NameSuggestions {
  private static final int MAX_SUGGESTIONS = 3;
  private static final int MAX_LISTED = 30;

  private NameSuggestions() {}

  /** Returns the few names that are nearest to a mistyped one, or none if no name is near. */
  public static List<String> nearest(String typed, Collection<String> known) {
    int tolerance = Math.max(2, typed.length() / 3);
    int least = known.stream().mapToInt(name -> distance(typed, name, tolerance)).min().orElse(0);
    return known.stream()
        .filter(name -> least <= tolerance && distance(typed, name, tolerance) == least)
        .sorted()
        .limit(MAX_SUGGESTIONS)
        .toList();
  }

  /** Returns a sentence that suggests the nearest names, or lists the names if none is near. */
  public static String forName(String typed, Collection<String> known) {
    List<String> near = nearest(typed, known);
    if (!near.isEmpty()) {
      return "Did you mean " + String.join(" or ", near) + "?";
    }
    return known.isEmpty()
        ? "There are none."
        : "The choices are " + abbreviate(known.stream().sorted().toList()) + ".";
  }

  /** Joins the items with commas. A long list is cut short, with a count of the rest. */
  public static String abbreviate(Collection<?> items) {
    String first =
        items.stream().limit(MAX_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
    return items.size() <= MAX_LISTED
        ? first
        : first + " and " + (items.size() - MAX_LISTED) + " more";
  }

  /** Cuts text that is longer than a limit, and adds an ellipsis. */
  public static String shorten(String text, int longest) {
    return text.length() > longest ? text.substring(0, longest) + "..." : text;
  }

  /**
   * Returns the edit distance, ignoring case, or MAX_VALUE if the lengths alone exceed the
   * tolerance.
   */
  private static int distance(String typed, String known, int tolerance) {
    if (Math.abs(typed.length() - known.length()) > tolerance) {
      return Integer.MAX_VALUE;
    }
    String a = typed.toLowerCase(Locale.ROOT);
    String b = known.toLowerCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
