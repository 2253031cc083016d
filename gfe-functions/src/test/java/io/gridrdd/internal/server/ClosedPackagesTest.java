package io.gridrdd.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ClosedPackagesTest {

  @Test
  void findsThePackageInTheJdksOwnMessage() {
    Throwable refusal =
        catchThrowable(() -> Pattern.class.getDeclaredField("pattern").setAccessible(true));

    assertThat(
            ClosedPackages.namedIn(refusal.getMessage()).stream().map(ClosedPackages::optionToOpen))
        .containsExactly("--add-opens=java.base/java.util.regex=ALL-UNNAMED");
  }

  @Test
  void findsNoneInAnotherMessage() {
    assertThat(ClosedPackages.namedIn("The disk is full")).isEmpty();
  }
}
