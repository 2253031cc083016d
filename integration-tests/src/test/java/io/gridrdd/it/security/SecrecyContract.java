package io.gridrdd.it.security;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.settings.Settings;
import io.gridrdd.it.support.ChildProcess;
import io.gridrdd.it.support.SparkHome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Passwords appear in no output. These tests run the bundle jar in JVMs of their own. */
interface SecrecyContract extends SecuredFixture {
  @Test
  default void noSecretShowsInLogsErrorsTheEventLogOrTheUi(@TempDir Path events)
      throws IOException {
    Map<String, String> settings = new HashMap<>(SecuredCluster.settingsOf("admin"));
    settings.putAll(
        Map.of(
            "spark.gridrdd.security.secret.token",
            PASSWORD,
            "spark.ui.enabled",
            "true",
            "spark.ui.port",
            "0",
            "spark.eventLog.enabled",
            "true",
            "spark.eventLog.compress",
            "false",
            "spark.eventLog.dir",
            events.toString()));
    SparkHome spark = SparkHome.current();
    String output =
        spark
            .submit(SecretLeakJob.class, "local-cluster[1,1,1024]", settings, newRegion())
            .succeeded();
    assertThat(output)
        .contains(
            "saved 2", "read [v, v]", "rows 3", "login failed", "spark.gridrdd.security.password");
    assertThat(output.lines().filter(line -> line.contains(PASSWORD))).isEmpty();
    for (Path folder : List.of(events, spark.folder().resolve("work"))) {
      try (Stream<Path> files = Files.walk(folder)) {
        List<Path> logs =
            files
                .filter(
                    file ->
                        file.getFileName().toString().matches("stdout|stderr|events_.*|app-.*")
                            && Files.isRegularFile(file))
                .toList();
        assertThat(logs).isNotEmpty();
        for (Path log : logs) {
          assertThat(
                  Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
                      .filter(line -> line.contains(PASSWORD)))
              .as(log.toString())
              .isEmpty();
        }
      }
    }
    assertThat(testGrid().log("server1")).doesNotContain(PASSWORD);
  }

  @Test
  default void theDoctorLogsIn() {
    String mine = regionOf("a");
    String hidden = regionOf("b");
    SparkHome spark = SparkHome.current();
    List<String> command =
        new ArrayList<>(
            List.of(
                ChildProcess.java(),
                "-jar",
                spark.bundle().toString(),
                "doctor",
                "--locators",
                testGrid().locators()));
    SecuredCluster.settingsOf("read." + mine)
        .forEach(
            (name, value) -> {
              if (name.startsWith(Settings.PREFIX)) {
                command.addAll(
                    List.of(
                        "--" + name.substring(Settings.PREFIX.length()),
                        value.equals(PASSWORD) ? "env:SECRET" : value));
              }
            });
    assertThat(
            ChildProcess.run(
                    Map.of("SPARK_HOME", spark.folder().toString(), "SECRET", PASSWORD), command)
                .succeeded())
        .contains("/" + mine)
        .doesNotContain(hidden, PASSWORD);
  }
}
