package io.gridrdd.internal.shell;

import io.gridrdd.GridException;
import io.gridrdd.internal.settings.Secrets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One statement of a script or of the prompt.
 *
 * @param text the statement from its first word, without its semicolon
 * @param line the line of the input on which it starts, counted from 1
 */
record Statement(String text, int line) {
  private static final Pattern ASSIGNMENT = Pattern.compile("(?is)set\\b.*=.*");
  private static final Pattern EXIT = Pattern.compile("(?i)exit|quit");
  private static final Pattern RUN = Pattern.compile("(?is)run\\b\\s*(.*)");
  private static final Pattern QUOTED = Pattern.compile("(['\"])(.+)\\1");

  /** Returns true for a SET statement whose result would repeat a secret. */
  boolean setsSecret() {
    return ASSIGNMENT.matcher(text).matches() && Secrets.areSuggestedBy(text);
  }

  boolean isExit() {
    return EXIT.matcher(text).matches();
  }

  /** Returns the file that a {@code run} statement names, or nothing for any other statement. */
  Optional<Path> fileToRun() {
    Matcher run = RUN.matcher(text);
    if (!run.matches()) {
      return Optional.empty();
    }
    Matcher name = QUOTED.matcher(run.group(1));
    if (!name.matches()) {
      throw new GridException("Put the file's name in quotes, as in: run 'file.sql';");
    }
    return Optional.of(Path.of(name.group(2)));
  }

  /** Describes the statement by its line only, because its text may hold a secret. */
  @Override
  public String toString() {
    return "the statement at line " + line;
  }
}
