package io.gridrdd.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.wire.DdlLockRequest;
import org.junit.jupiter.api.Test;

class DdlLocksTest {
  private static final int LONG = 600_000;

  private final DdlLocks locks = new DdlLocks();

  @Test
  void aRegionHasOneHolderUntilThatOneEndsIt() {
    assertThat(locks.grant("/a", new DdlLockRequest(1, LONG))).isTrue();
    assertThat(locks.grant("/a", new DdlLockRequest(1, LONG))).isTrue();
    assertThat(locks.grant("/b", new DdlLockRequest(2, LONG))).isTrue();
    assertThat(locks.grant("/a", new DdlLockRequest(2, 0))).isFalse();
    assertThat(locks.grant("/A", new DdlLockRequest(2, LONG))).isFalse();

    locks.grant("/a", new DdlLockRequest(1, 0));
    assertThat(locks.grant("/a", new DdlLockRequest(2, LONG))).isTrue();
  }

  @Test
  void theReservationOfADeadHolderRunsOut() throws InterruptedException {
    locks.grant("/a", new DdlLockRequest(1, 1));
    Thread.sleep(5);
    assertThat(locks.grant("/a", new DdlLockRequest(2, LONG))).isTrue();
  }
}
