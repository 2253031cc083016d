package io.gridrdd.internal.cli;

import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The arguments of a command that connects to a grid. An option is {@code --name value} or {@code
 * --name=value}, and a value of {@code env:NAME} is read from that environment variable. Besides
 * its own options, each command takes {@code --locators} and any of GridRDD's settings.
 */
public final class Arguments {
  /** The id of the grid that {@code --locators} names. */
  public static final String GRID_ID = "main";

  /** The option that names the grid. */
  public static final String LOCATORS = "--locators";

  private static final String FROM_ENVIRONMENT = "env:";

  private final Map<String, String> options = new LinkedHashMap<>();
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final List<String> operands = new ArrayList<>();

  private Arguments() {}

  /**
   * Parses and checks the arguments, without connecting.
   *
   * @param ownOptions the command's options that are not settings, such as {@code --max-rows}
   */
  public static Arguments parse(List<String> words, String... ownOptions) {
    Arguments arguments = new Arguments();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      int equals = word.indexOf('=');
      if (!word.startsWith("--")) {
        arguments.operands.add(word);
      } else if (equals >= 0) {
        arguments.add(word.substring(0, equals), word.substring(equals + 1), ownOptions);
      } else if (rest.hasNext()) {
        arguments.add(word, rest.next(), ownOptions);
      } else {
        throw new GridException("The option " + word + " needs a value.");
      }
    }
    Settings.of(arguments.settings);
    return arguments;
  }

  private void add(String option, String given, String[] ownOptions) {
    String value = resolve(given);
    String lower = option.toLowerCase(Locale.ROOT);
    String name = option.substring("--".length());
    String lowerName = name.toLowerCase(Locale.ROOT);
    if (lower.equals(LOCATORS)) {
      Address.parseList(LOCATORS, value);
      options.put(LOCATORS, value);
      settings.put(Settings.GRID_PREFIX + GRID_ID, value);
    } else if (List.of(ownOptions).contains(lower)) {
      options.put(lower, value);
    } else if (Settings.isSetting(lowerName) || lowerName.startsWith("grid.")) {
      settings.put(lowerName.startsWith("spark.") ? name : Settings.PREFIX + name, value);
    } else {
      List<String> known = new ArrayList<>(List.of(ownOptions));
      known.add(LOCATORS);
      Stream.of(Setting.values()).forEach(setting -> known.add("--" + setting.key()));
      throw new GridException(
          "Unknown option " + option + ". " + NameSuggestions.forName(option, known));
    }
  }

  private static String resolve(String given) {
    if (!given.startsWith(FROM_ENVIRONMENT)) {
      return given;
    }
    String value = System.getenv(given.substring(FROM_ENVIRONMENT.length()));
    if (value == null) {
      throw new GridException("The variable in " + given + " is not set.");
    }
    return value;
  }

  /** Returns the value of {@code --locators}, or of one of the command's own options. */
  public Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name));
  }

  /** Returns the locators and the settings, under their names in a Spark configuration. */
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(settings);
  }

  /** Returns the arguments that are not options. */
  public List<String> operands() {
    return Collections.unmodifiableList(operands);
  }
}
