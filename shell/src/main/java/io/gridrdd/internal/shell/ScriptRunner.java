package io.gridrdd.internal.shell;

import io.gridrdd.GridException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.command.ExternalCommandExecutor;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements in order until one fails, and prints the rows and the elapsed time of each. One
 * thread runs the statements, and another thread may {@link #cancel} them.
 */
final class ScriptRunner {
  /** How a script ended. */
  enum Outcome {
    SUCCEEDED,
    FAILED,
    EXIT_REQUESTED
  }

  private final SparkSession spark;
  private final int maxRows;
  private final PrintStream out;
  private final PrintStream err;
  private final String jobGroup = "gridrdd-shell-" + UUID.randomUUID();
  private final Set<Path> runningFiles = new HashSet<>();
  private volatile boolean isCancelled;

  ScriptRunner(SparkSession spark, int maxRows, PrintStream out, PrintStream err) {
    this.spark = spark;
    this.maxRows = maxRows;
    this.out = out;
    this.err = err;
  }

  /** Runs a file, and throws if it cannot be read. */
  Outcome runFile(Path file) {
    Script script = read(file);
    Path identity = file.toAbsolutePath().normalize();
    if (!runningFiles.add(identity)) {
      throw new GridException("Cannot run " + file + " from within itself.");
    }
    try {
      return run(script, file.toString());
    } finally {
      runningFiles.remove(identity);
    }
  }

  private static Script read(Path file) {
    try {
      return new Script(Files.readString(file));
    } catch (NoSuchFileException e) {
      throw noSuchFile(file);
    } catch (CharacterCodingException e) {
      throw new GridException("Cannot read " + file + ". Save it as UTF-8.", e);
    } catch (IOException e) {
      throw new GridException("Cannot read " + file + ": " + e, e);
    }
  }

  static GridException noSuchFile(Path file) {
    return new GridException("There is no file " + file.toAbsolutePath() + ".");
  }

  /**
   * Runs the statements of a script.
   *
   * @param source the script's name, which an error message shows with the line number; null if the
   *     script was typed at the prompt
   */
  Outcome run(Script script, @Nullable String source) {
    Optional<Script.Mistake> mistake = script.mistake();
    if (mistake.isPresent()) {
      String place = source == null ? "" : source + ", ";
      err.println(
          "Error in "
              + place
              + "line "
              + mistake.get().line()
              + ": "
              + mistake.get().description());
      return Outcome.FAILED;
    }
    for (Statement statement : script.statements()) {
      Outcome outcome = run(statement, source);
      if (outcome != Outcome.SUCCEEDED) {
        return outcome;
      }
    }
    return Outcome.SUCCEEDED;
  }

  private Outcome run(Statement statement, @Nullable String source) {
    if (isCancelled) {
      return cancelled();
    }
    if (statement.isExit()) {
      return Outcome.EXIT_REQUESTED;
    }
    try {
      Optional<Path> file = statement.fileToRun();
      if (file.isPresent()) {
        return runFile(file.get());
      }
      execute(statement);
      return Outcome.SUCCEEDED;
    } catch (Exception | LinkageError | AssertionError | StackOverflowError failure) {
      // Catches Exception because Spark throws checked exceptions without declaring them. The
      // listed Errors affect only the current statement, so the shell can continue after them.
      if (isCancelled) {
        return cancelled();
      }
      String place = source == null ? "" : " in " + source + ", line " + statement.line();
      err.println("Error" + place + ": " + ResultTable.printable(ErrorText.of(failure, statement)));
      return Outcome.FAILED;
    }
  }

  private Outcome cancelled() {
    err.println("Cancelled.");
    return Outcome.FAILED;
  }

  private void execute(Statement statement) {
    long start = System.nanoTime();
    spark.sparkContext().setJobGroup(jobGroup, "SQL shell", true);
    try {
      Dataset<Row> result = spark.sql(statement.text());
      if (result.schema().isEmpty() || isCatalogCommand(result) || statement.setsSecret()) {
        out.println("OK " + timeSince(start));
      } else {
        ResultTable table = ResultTable.fetch(result, maxRows);
        String time = timeSince(start);
        table.print(out);
        out.println(table.summary() + " " + time);
      }
    } finally {
      spark.sparkContext().clearJobGroup();
    }
  }

  /**
   * Returns whether the statement was a command of GridRDD's SQL extensions that returned no rows.
   * Spark gives the result of such a command one column, so an empty schema does not identify it.
   */
  private static boolean isCatalogCommand(Dataset<Row> result) {
    return result.queryExecution().analyzed() instanceof ExternalCommandExecutor
        && result.isEmpty();
  }

  private static String timeSince(long startNanos) {
    return String.format(Locale.ROOT, "(%.2f s)", (System.nanoTime() - startNanos) / 1e9);
  }

  /**
   * Cancels the jobs that run now, and skips all statements until {@link #resume}. A statement may
   * start further jobs, so call this repeatedly until the script has ended.
   */
  void cancel() {
    isCancelled = true;
    spark.sparkContext().cancelJobGroup(jobGroup);
  }

  void resume() {
    isCancelled = false;
  }
}
