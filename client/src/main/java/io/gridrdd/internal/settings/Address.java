package io.gridrdd.internal.settings;

import com.google.common.base.Splitter;
import io.gridrdd.GridException;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The host and port of a locator or a server. */
public record Address(String host, int port) implements Serializable {
  private static final int DEFAULT_LOCATOR_PORT = 10334;
  private static final List<Pattern> FORMS =
      Stream.of(
              "\\[(?<host>[0-9a-fA-F:.]+(?:%\\w+)?)\\]\\s*(?:[:\\[]\\s*(?<port>\\d{1,5})\\s*\\]?)?",
              "(?<host>[\\w.\\-:%]+)\\s*\\[\\s*(?<port>\\d{1,5})\\s*\\]",
              "(?<host>[\\w.\\-]+)\\s*(?::\\s*(?<port>\\d{1,5}))?")
          .map(Pattern::compile)
          .toList();

  /**
   * Parses a comma-separated list of {@code host[port]}, {@code host:port} or {@code [ipv6]:port}.
   * The port defaults to 10334.
   *
   * @param setting the setting to name in an error message
   */
  public static List<Address> parseList(String setting, String text) {
    List<Address> addresses =
        Splitter.on(',').trimResults().omitEmptyStrings().splitToList(text).stream()
            .map(item -> parse(setting, item))
            .toList();
    if (addresses.isEmpty()) {
      throw new GridException(
          "No locator is given in "
              + setting
              + ". Set it to host[port], such as localhost[10334].");
    }
    return addresses;
  }

  private static Address parse(String setting, String text) {
    for (Pattern form : FORMS) {
      Matcher match = form.matcher(text);
      if (match.matches()) {
        int port =
            match.group("port") == null
                ? DEFAULT_LOCATOR_PORT
                : Integer.parseInt(match.group("port"));
        if (port >= 1 && port <= 0xFFFF) {
          return new Address(match.group("host"), port);
        }
      }
    }
    throw new GridException(
        String.format(
            "Invalid locator '%s' in %s. Write host[port] or host:port, with a port from 1 to"
                + " 65535, and commas between locators.",
            text, setting));
  }

  @Override
  public String toString() {
    return host + "[" + port + "]";
  }
}
