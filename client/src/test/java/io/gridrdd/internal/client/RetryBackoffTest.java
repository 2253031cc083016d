package io.gridrdd.internal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridPermissionException;
import io.gridrdd.GridUnreachableException;
import io.gridrdd.internal.wire.Fault;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RetryBackoffTest {
  private static final Fault MOVED = new Fault(Fault.Kind.TRANSIENT, "The bucket has moved.");

  @Test
  void givesUpAtOnceIfRetryingCannotHelp() {
    RetryBackoff retry = new RetryBackoff(60_000, TaskHooks.NONE);
    assertThatThrownBy(() -> retry.pauseAfter(new Fault(Fault.Kind.DENIED, "No."), () -> "read"))
        .isInstanceOf(GridPermissionException.class)
        .hasMessage("No.");
  }

  @Test
  void retriesOnceAndThenNamesTheTimeoutSetting() {
    RetryBackoff retry = new RetryBackoff(0, TaskHooks.NONE);
    retry.pauseAfter(MOVED, () -> "read");
    assertThatThrownBy(() -> retry.pauseAfter(MOVED, () -> "read"))
        .isInstanceOf(GridUnreachableException.class)
        .hasMessage(
            "Cannot read after 2 attempts in 0 ms (spark.gridrdd.retry.timeout). The bucket has"
                + " moved.");
  }

  @Test
  void waitsLongerAfterEachFailure() {
    RetryBackoff retry = new RetryBackoff(60_000, TaskHooks.NONE);
    long start = System.nanoTime();
    for (int failure = 0; failure < 4; failure++) {
      retry.pauseAfter(MOVED, () -> "read");
    }
    // Jitter shortens each pause by half at most.
    assertThat(Duration.ofNanos(System.nanoTime() - start))
        .isGreaterThanOrEqualTo(Duration.ofMillis(25 + 50 + 100));
  }

  @Test
  void stopsWhenTheTaskIsCancelled() {
    TaskHooks cancelled =
        new TaskHooks() {
          @Override
          public void checkRunning() {
            throw new IllegalStateException("cancelled");
          }
        };
    assertThatThrownBy(() -> new RetryBackoff(60_000, cancelled).pauseAfter(MOVED, () -> "read"))
        .hasMessage("cancelled");
  }
}
