package io.gridrdd.it.support;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.Property;

/** Collects the messages of one level that are logged while some code runs. */
public final class CapturedLog extends AbstractAppender {
  private static final String GRIDRDD = "io.gridrdd";

  private final Level level;
  private final String loggerPrefix;
  private final List<String> messages = new CopyOnWriteArrayList<>();

  private CapturedLog(Level level, String loggerPrefix) {
    super("captured", null, null, true, Property.EMPTY_ARRAY);
    this.level = level;
    this.loggerPrefix = loggerPrefix;
  }

  /** Returns the warnings that any library logs during an action. */
  public static List<String> during(Runnable action) {
    return new CapturedLog(Level.WARN, "").capture(action);
  }

  /** Turns a level on for GridRDD's loggers, and returns what they log at exactly that level. */
  public static List<String> at(Level level, Runnable action) {
    Level previous = LogManager.getLogger(GRIDRDD).getLevel();
    Configurator.setLevel(GRIDRDD, level);
    try {
      return new CapturedLog(level, GRIDRDD).capture(action);
    } finally {
      Configurator.setLevel(GRIDRDD, previous);
    }
  }

  /**
   * Returns the messages of {@link #at}, less those about another region. A test that counts
   * messages needs this, because the column tables of earlier tests are swept in the background
   * minutes later, and the sweep of a dropped table logs its retries.
   */
  public static List<String> about(String region, Level level, Runnable action) {
    Pattern otherRegion = Pattern.compile("region /(?!" + Pattern.quote(region) + "\\b)");
    return at(level, action).stream().filter(otherRegion.asPredicate().negate()).toList();
  }

  private List<String> capture(Runnable action) {
    Logger root = (Logger) LogManager.getRootLogger();
    start();
    root.addAppender(this);
    try {
      action.run();
    } finally {
      root.removeAppender(this);
    }
    return messages;
  }

  @Override
  public void append(LogEvent event) {
    if (event.getLevel() == level && event.getLoggerName().startsWith(loggerPrefix)) {
      messages.add(event.getMessage().getFormattedMessage());
    }
  }
}
