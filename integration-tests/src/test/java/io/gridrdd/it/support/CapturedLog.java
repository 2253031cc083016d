package io.gridrdd.it.support;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Property;

/** Collects the warnings that are logged while some code runs. */
public final class CapturedLog extends AbstractAppender {
  private final List<String> messages = new CopyOnWriteArrayList<>();

  private CapturedLog() {
    super("warnings", null, null, true, Property.EMPTY_ARRAY);
  }

  public static List<String> during(Runnable action) {
    CapturedLog warnings = new CapturedLog();
    Logger root = (Logger) LogManager.getRootLogger();
    warnings.start();
    root.addAppender(warnings);
    try {
      action.run();
    } finally {
      root.removeAppender(warnings);
    }
    return warnings.messages;
  }

  @Override
  public void append(LogEvent event) {
    if (event.getLevel() == Level.WARN) {
      messages.add(event.getMessage().getFormattedMessage());
    }
  }
}
