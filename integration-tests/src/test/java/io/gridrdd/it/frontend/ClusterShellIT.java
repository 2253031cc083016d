package io.gridrdd.it.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.SparkHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * The bundle's prompt, under spark-submit and in a real terminal. All tests share one shell, as it
 * is slow to start.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ClusterShellIT implements SharedClusterFixture {
  private static final String PROMPT = "sql> ";
  private static final String CTRL_C = "\u0003";
  private static final String CTRL_D = "\u0004";
  private static final String UP_ARROW = "\u001BOA";

  @TempDir static Path home;

  private PseudoTerminal terminal;

  @BeforeAll
  void start() throws IOException {
    SparkHome spark = SparkHome.current();
    terminal =
        new PseudoTerminal(
            home,
            SparkSubmit.command(
                spark,
                List.of("-Duser.home=" + home, "-cp", spark.folder().resolve("jars") + "/*"),
                List.of(spark.bundle().toString(), "sql", "--locators", testGrid().locators())));
    terminal.readThrough(PROMPT);
  }

  @AfterAll
  void leaveWithCtrlD() throws IOException, InterruptedException {
    try (PseudoTerminal closing = terminal) {
      closing.type(CTRL_D);
      assertThat(closing.exitStatus()).isZero();
    }
  }

  /** Types some keys and Enter, and returns all that is printed up to the next prompt. */
  private String enter(String keys) throws IOException {
    terminal.type(keys + "\r");
    return terminal.readThrough("\n" + PROMPT);
  }

  @Test
  void aStatementMayTakeSeveralLines() throws IOException {
    assertThat(enter("SELECT length('a;\rb\\\\!!') AS n\r-- not yet;\r;"))
        .contains("...> ")
        .containsPattern("\nn\n-\n7\n1 row \\(\\d+\\.\\d\\d s\\)\n");
  }

  @Test
  void theExtensionsAreOn() throws IOException {
    enter(
        "CREATE TABLE shell_notes (id INT PRIMARY KEY, note CLOB); PUT INTO shell_notes VALUES (1,"
            + " 'kept');");
    assertThat(
            enter(
                "CREATE VIEW shell_view AS SELECT note FROM shell_notes; SELECT * FROM"
                    + " shell_view;"))
        .contains("\nOK (", "\nkept\n");
  }

  @Test
  void tabCompletesTheNameOfARegion() throws IOException {
    testGrid().createPartitionedRegion("shell-parcels", 2);
    put("shell-parcels", "first", "second");
    assertThat(enter("SELECT max(value_column) FROM SHELL-p\t;")).contains("\nsecond\n");
    assertThat(enter("SELECT min(value_column) FROM grid.shell-p\t;")).contains("\nfirst\n");
  }

  @Test
  void aFailedTaskGivesAShortErrorAndTheShellGoesOn() throws IOException {
    assertThat(enter("SELECT raise_error(concat('row ', id)) FROM range(1);"))
        .containsPattern("\nError: .*row 0")
        .hasLineCount(3);
    assertThat(enter("SELECT 6 * 7;")).contains(" 42\n");
  }

  @Test
  void theHistoryKeepsNoPassword() throws IOException {
    enter("SELECT 111 * 3;");
    enter("SET some.password=hunter2;");
    assertThat(enter(UP_ARROW)).contains(" 333\n");
    assertThat(home.resolve(".gridrdd_history"))
        .content()
        .contains("111 * 3")
        .doesNotContain("hunter2");
  }

  @Test
  void ctrlCCancelsARunningJobAndTheStatementsAfterIt() throws IOException {
    Path output = home.resolve("endless");
    terminal.type(
        "INSERT OVERWRITE DIRECTORY '"
            + output
            + "' USING csv SELECT id FROM range(1000000000000000) WHERE hash(id) = 1 AND hash(id,"
            + " 1) = 1; SELECT 6 * 7;\r");
    await().atMost(1, TimeUnit.MINUTES).until(() -> Files.exists(output));
    terminal.type(CTRL_C);
    assertThat(terminal.readThrough("\n" + PROMPT)).contains("Cancelled.").doesNotContain("42\n");
    // The job had taken both cores, so this runs only if its tasks have ended.
    assertThat(enter("SELECT count(*) FROM range(0, 77, 1, 2);")).contains(" 77\n");
  }

  @Test
  void ctrlCDiscardsWhatWasTyped() throws IOException {
    terminal.type("SELECT 'unfinished\r" + CTRL_C);
    terminal.readThrough("\n" + PROMPT);
    assertThat(enter("SELECT 6 * 7;")).contains(" 42\n");
  }

  @Test
  void keysTypedWhileAStatementRunsAreKept() throws IOException {
    assertThat(enter("SELECT 6 * 7;\rSELECT 7 * 8;")).contains(" 42\n");
    assertThat(terminal.readThrough("\n" + PROMPT)).contains(" 56\n");
  }

  @Test
  void runTakesAFileFromTheWorkingDirectory() throws IOException {
    Files.writeString(home.resolve("file.sql"), "SELECT 6 * 7;\nSELECT 7 * 8");
    assertThat(enter("run 'file.sql';")).contains(" 42\n", " 56\n");
  }
}
