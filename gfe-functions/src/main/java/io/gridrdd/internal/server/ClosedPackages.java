package io.gridrdd.internal.server;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Turns Java's refusal of reflective access into the JVM option that would allow it. Geode measures
 * keys and values by reflection, so this is a common cause of failure on a server.
 */
public final class ClosedPackages {
  // The JDK names the module and the package only in the message of its exception.
  private static final Pattern REFUSAL = Pattern.compile("module (\\S+) does not \"opens (\\S+)\"");

  private ClosedPackages() {}

  /** Returns the packages that an error message says are closed, each as {@code module/package}. */
  public static List<String> namedIn(String message) {
    return REFUSAL
        .matcher(message)
        .results()
        .map(match -> match.group(1) + "/" + match.group(2))
        .toList();
  }

  /** Returns the JVM option that opens a package, which is given as {@code module/package}. */
  public static String optionToOpen(String modulePackage) {
    return "--add-opens=" + modulePackage + "=ALL-UNNAMED";
  }
}
