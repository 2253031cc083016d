package io.gridrdd.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the script {@code samples/run} as a user would. */
class RunScriptIT {
  @ParameterizedTest
  @ValueSource(strings = {"tpch", "tables"})
  void aSampleStartsAClusterAndPrintsOnlyItsResults(String sample)
      throws IOException, InterruptedException {
    SharedCluster.stop();
    Process run = new ProcessBuilder("./run", sample).redirectErrorStream(true).start();
    List<String> output = run.inputReader().lines().toList();
    assertThat(run.waitFor()).as(String.join("\n", output)).isZero();
    assertThat(output)
        .hasSizeLessThan(25)
        .endsWith("The results are checked and right.")
        .noneMatch(line -> line.matches(".*(WARN|INFO|ERROR|SLF4J).*"));
  }
}
