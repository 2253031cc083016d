package io.gridrdd.internal.shell;

import io.gridrdd.internal.settings.Secrets;
import java.time.Instant;
import org.jline.reader.impl.history.DefaultHistory;

/** A history that leaves out any input which may hold a password. */
final class SecretFreeHistory extends DefaultHistory {
  @Override
  public void add(Instant time, String line) {
    if (!Secrets.areSuggestedBy(line)) {
      super.add(time, line);
    }
  }
}
