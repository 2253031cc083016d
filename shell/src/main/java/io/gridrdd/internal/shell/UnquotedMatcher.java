package io.gridrdd.internal.shell;

import java.util.Locale;
import java.util.Map;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.impl.CompletionMatcherImpl;

/** Lets a typed word match a table's name whether or not the name needs backquotes. */
final class UnquotedMatcher extends CompletionMatcherImpl {
  @Override
  public void compile(
      Map<LineReader.Option, Boolean> options,
      boolean prefix,
      CompletingParsedLine line,
      boolean caseInsensitive,
      int errors,
      String originalGroupName) {
    super.compile(options, prefix, line, caseInsensitive, errors, originalGroupName);
    String typed = unquoted(line.word());
    matchers.add(0, simpleMatcher(candidate -> unquoted(candidate).startsWith(typed)));
  }

  private static String unquoted(String name) {
    return name.replace("`", "").toLowerCase(Locale.ROOT);
  }
}
