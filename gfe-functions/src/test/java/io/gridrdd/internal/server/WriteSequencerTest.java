package io.gridrdd.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.wire.WriteSequence;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteSequencerTest {

  private static final Caller CALLER = new Caller("writer", "/orders");
  private static final WriteRequest.Done DONE = new WriteRequest.Done(List.of(), List.of());

  private final WriteSequencer sequencer = new WriteSequencer();

  @Test
  void refusesABatchThatArrivesAfterALaterOne() {
    apply(1, 0, 2);

    assertThatThrownBy(() -> apply(1, 0, 1)).hasMessageContaining("applied a later batch");
  }

  @Test
  void aNewAttemptShutsOutTheOldOne() {
    apply(1, 0, 5);
    apply(1, 1, 0);

    assertThatThrownBy(() -> apply(1, 0, 6)).hasMessageContaining("applied a later batch");
  }

  @Test
  void tasksDoNotAffectEachOther() {
    apply(1, 3, 9);

    assertThat(apply(2, 0, 0)).isSameAs(DONE);
  }

  @Test
  void refusesABatchWhileAnEarlierOneIsRunning() {
    assertThatThrownBy(() -> sequencer.applyInOrder(CALLER, batch(1, 0, 1), () -> apply(1, 0, 2)))
        .hasMessageContaining("still applying an earlier batch");
  }

  @Test
  void aFailedBatchDoesNotBlockTheNext() {
    assertThatThrownBy(
            () ->
                sequencer.applyInOrder(
                    CALLER,
                    batch(1, 0, 1),
                    () -> {
                      throw new IllegalStateException("disk full");
                    }))
        .hasMessage("disk full");

    assertThat(apply(1, 0, 2)).isSameAs(DONE);
  }

  private WriteRequest.Done apply(long task, long attempt, long call) {
    return sequencer.applyInOrder(CALLER, batch(task, attempt, call), () -> DONE);
  }

  private static WriteRequest batch(long task, long attempt, long call) {
    return new WriteRequest(
        WriteRequest.Kind.PUT,
        new WriteSequence(task, attempt, call),
        new TypeTable(),
        List.of(),
        List.of(),
        false);
  }
}
