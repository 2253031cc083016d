package io.gridrdd.it.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.doctor.Doctor;
import io.gridrdd.testkit.InMemoryGrid;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DoctorTest {
  private final ByteArrayOutputStream report = new ByteArrayOutputStream();

  private int doctor(String... arguments) {
    return Doctor.run(List.of(arguments), new PrintStream(report, true, UTF_8));
  }

  @Test
  void oneWarningNamesThePartitionedRegionsThatLackRedundancy() {
    List<String> partitioned = IntStream.range(10, 25).mapToObj(n -> "/partitioned" + n).toList();
    try (InMemoryGrid grid = new InMemoryGrid(1)) {
      partitioned.forEach(grid::createPartitionedRegion);
      IntStream.range(0, 9).forEach(n -> grid.createReplicatedRegion("replicated" + n));
      assertThat(doctor("--locators", grid.locators())).isZero();
    }
    assertThat(report.toString(UTF_8).lines().filter(line -> line.contains("redundan")))
        .singleElement()
        .asString()
        .contains(partitioned)
        .doesNotContain("replicated");
  }

  @Test
  void aReplicatedRegionOnOneServerGetsNoWarningAboutRedundancy() {
    try (InMemoryGrid grid = new InMemoryGrid(1)) {
      grid.createReplicatedRegion("prices");
      assertThat(doctor("--locators", grid.locators())).isZero();
    }
    assertThat(report.toString(UTF_8)).contains("/prices").doesNotContain("redundan");
  }

  @Test
  void aLocatorThatDoesNotAnswerIsBlamedOnTheArgument() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      assertThat(
              doctor(
                  "--locators", "127.0.0.1:" + silent.getLocalPort(), "--connect.timeout", "200ms"))
          .isOne();
    }
    assertThat(report.toString(UTF_8))
        .contains("Cannot reach", "Check --locators")
        .doesNotContain("spark.");
  }

  @Test
  void aMalformedLocatorIsBlamedOnTheArgument() {
    assertThat(doctor("--locators", "localhost[ten]")).isOne();
    assertThat(report.toString(UTF_8))
        .contains("'localhost[ten]' in --locators")
        .doesNotContain("spark.");
  }
}
