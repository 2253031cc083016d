package io.gridrdd.internal.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.GridPermissionException;
import io.gridrdd.GridUnreachableException;
import java.io.IOException;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JobFailuresTest {
  static Stream<GridException> taskFailures() {
    return Stream.of(
        new GridException("Why."),
        new GridDataException("Why."),
        new GridPermissionException("Why."),
        new GridUnreachableException("Why."),
        new ConcurrentChangeException("Why."));
  }

  @ParameterizedTest
  @MethodSource("taskFailures")
  void keepsTheClassAndTheMessageOfTheTasksFailure(GridException ofTask) {
    Exception ofJob = new SparkException("Job aborted, with a stack trace", ofTask);
    assertThat(JobFailures.of("It failed.", ofJob))
        .isExactlyInstanceOf(ofTask.getClass())
        .hasMessage("It failed. Why.")
        .hasCause(ofJob);
  }

  @Test
  void prefersAGridExceptionToItsOwnCause() {
    Exception ofJob =
        new SparkException(
            "Job aborted", new GridDataException("Why.", new IOException("low level")));
    assertThat(JobFailures.of("", ofJob)).hasMessage("Why.");
  }

  @Test
  void namesTheRootCauseOfAnyOtherFailure() {
    Exception ofJob = new SparkException("Job aborted", new ArithmeticException("/ by zero"));
    assertThat(JobFailures.of("It failed.", ofJob))
        .hasMessage("It failed. java.lang.ArithmeticException: / by zero");
  }
}
