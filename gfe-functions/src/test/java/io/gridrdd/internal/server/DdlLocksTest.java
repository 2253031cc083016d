package io.gridrdd.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.wire.DdlLockRequest;
import org.junit.jupiter.api.Test;

class DdlLocksTest {
  private static final int LONG = 600_000;

  private final DdlLocks reservations = new DdlLocks();

  @Test
  void aRegionHasOneHolderUntilThatOneEndsIt() {
    assertThat(reservations.grant("/a", new DdlLockRequest(1, LONG))).isTrue();
    assertThat(reservations.grant("/a", new DdlLockRequest(1, LONG))).isTrue();
    assertThat(reservations.grant("/b", new DdlLockRequest(2, LONG))).isTrue();
    assertThat(reservations.grant("/a", new DdlLockRequest(2, 0))).isFalse();
    assertThat(reservations.grant("/A", new DdlLockRequest(2, LONG))).isFalse();

    reservations.grant("/a", new DdlLockRequest(1, 0));
    assertThat(reservations.grant("/a", new DdlLockRequest(2, LONG))).isTrue();
  }

  @Test
  void theReservationOfADeadHolderRunsOut() throws InterruptedException {
    reservations.grant("/a", new DdlLockRequest(1, 1));
    Thread.sleep(5);
    assertThat(reservations.grant("/a", new DdlLockRequest(2, LONG))).isTrue();
  }
}
