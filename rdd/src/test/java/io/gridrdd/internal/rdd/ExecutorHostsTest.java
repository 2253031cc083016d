package io.gridrdd.internal.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;

class ExecutorHostsTest {
  private static final String DRIVER = "10.0.0.1:7000";

  @Test
  void prefersTheServersHostIfAnExecutorRunsThere() {
    assertThat(ExecutorHosts.preferredFor("10.0.0.2", DRIVER, Set.of(DRIVER, "10.0.0.2:7000")))
        .containsExactly("10.0.0.2");
  }

  @Test
  void doesNotCountTheDriverAsAnExecutor() {
    assertThat(ExecutorHosts.preferredFor("10.0.0.1", DRIVER, Set.of(DRIVER))).isEmpty();
  }

  @Test
  void countsAnExecutorOnTheDriversHost() {
    assertThat(ExecutorHosts.preferredFor("10.0.0.1", DRIVER, Set.of(DRIVER, "10.0.0.1:7001")))
        .containsExactly("10.0.0.1");
  }

  @Test
  void doesNotMatchAHostByItsPrefix() {
    assertThat(ExecutorHosts.preferredFor("10.0.0.2", DRIVER, Set.of(DRIVER, "10.0.0.21:7000")))
        .isEmpty();
  }
}
