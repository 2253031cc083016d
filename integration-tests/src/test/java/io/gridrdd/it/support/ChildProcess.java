package io.gridrdd.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A command that has been run to its end. */
public record ChildProcess(int exitCode, String output) {
  public static ChildProcess run(Map<String, String> environment, List<String> command) {
    try {
      Path log = Files.createTempFile(Path.of("target"), "child", ".log");
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
      builder.environment().putAll(environment);
      Process process = builder.start();
      try {
        assertThat(process.waitFor(280, TimeUnit.SECONDS))
            .as("the end of the command that logs to " + log)
            .isTrue();
      } finally {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
      return new ChildProcess(
          process.exitValue(), new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public static ChildProcess maven(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("maven.home") == null
                    ? "mvn"
                    : System.getProperty("maven.home") + "/bin/mvn",
                "--batch-mode",
                "--no-transfer-progress"));
    if (System.getProperty("maven.repo.local") != null) {
      command.add("-Dmaven.repo.local=" + System.getProperty("maven.repo.local"));
    }
    command.addAll(List.of(arguments));
    return run(Map.of(), command);
  }

  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** The output of a command that must have succeeded. */
  public String succeeded() {
    assertThat(exitCode).as(output.substring(Math.max(0, output.length() - 6000))).isZero();
    return output;
  }
}
