package io.gridrdd.internal.client;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThrottleTest {

  @Test
  void sharesTheLimitAmongConcurrentTasks() {
    TaskHooks oneOfFour =
        new TaskHooks() {
          @Override
          public int concurrentTasks() {
            return 4;
          }
        };
    assertThat(new Throttle(4000, oneOfFour).maxPerCall()).isEqualTo(100);
  }

  @Test
  void allowsOneEntryPerCallHoweverLowTheLimit() {
    assertThat(new Throttle(1, TaskHooks.NONE).maxPerCall()).isEqualTo(1);
  }

  @Test
  void doesNotBoundCallsWithoutALimit() {
    assertThat(new Throttle(0, TaskHooks.NONE).maxPerCall()).isEqualTo(Integer.MAX_VALUE);
  }
}
