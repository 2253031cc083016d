package io.gridrdd.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Ints;
import io.gridrdd.GridException;
import io.gridrdd.internal.cli.Arguments;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.shell.ScriptRunner.Outcome;
import io.gridrdd.sql.GridCatalog;
import io.gridrdd.sql.GridExtensions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The {@code sql} command. It runs a script file, or its standard input if that is not a terminal,
 * or else gives a prompt. The grid is the default catalog.
 */
public final class SqlShell {
  private static final String MAX_ROWS = "--max-rows";
  private static final int DEFAULT_MAX_ROWS = 100;
  private static final int LARGEST_MAX_ROWS = 1_000_000_000;
  private static final String CATALOG = "grid";
  private static final String EXTENSIONS = "spark.sql.extensions";

  private final Arguments arguments;
  private final int maxRows;
  private final @Nullable Path scriptFile;

  /**
   * Checks the arguments, before anything slow is started.
   *
   * @throws GridException if they are not valid
   */
  public SqlShell(List<String> words) {
    arguments = Arguments.parse(words, MAX_ROWS);
    maxRows = arguments.option(MAX_ROWS).map(SqlShell::parseMaxRows).orElse(DEFAULT_MAX_ROWS);
    if (arguments.operands().size() > 1) {
      throw new GridException(
          "Give one script file at most. It can start others with: run 'file.sql';");
    }
    scriptFile = arguments.operands().stream().findFirst().map(Path::of).orElse(null);
    if (scriptFile != null && !Files.exists(scriptFile)) {
      throw ScriptRunner.noSuchFile(scriptFile);
    }
  }

  private static int parseMaxRows(String text) {
    Integer rows = Ints.tryParse(text.strip());
    if (rows == null || rows < 1 || rows > LARGEST_MAX_ROWS) {
      throw new GridException(
          String.format(
              "Invalid %s '%s'. Give a number from 1 to %s.", MAX_ROWS, text, LARGEST_MAX_ROWS));
    }
    return rows;
  }

  /**
   * Adds the shell's defaults to a Spark configuration, without overriding what the user has set.
   * GridRDD's SQL extensions are appended to any that are already configured.
   */
  public static SparkConf withDefaults(SparkConf conf) {
    return conf.setIfMissing("spark.sql.catalog." + CATALOG, GridCatalog.class.getName())
        .setIfMissing("spark.sql.defaultCatalog", CATALOG)
        .set(EXTENSIONS, withGridExtensions(conf.get(EXTENSIONS, "")))
        // Turns logging off, or the stack trace of each failed task would appear among the results.
        .setIfMissing("spark.log.level", "OFF");
  }

  private static String withGridExtensions(String others) {
    String ours = GridExtensions.class.getName();
    return others.contains(ours) ? others : others.isBlank() ? ours : others + "," + ours;
  }

  /**
   * Starts a Spark session with the configuration from spark-submit, runs the shell in it, and
   * returns the exit status.
   */
  public static int submit(List<String> words) {
    SqlShell shell;
    try {
      shell = new SqlShell(words);
    } catch (GridException misuse) {
      System.err.println(misuse.getMessage());
      return 2;
    }
    SparkSession spark =
        SparkSession.builder()
            .appName("GridRDD SQL")
            .config(withDefaults(new SparkConf()))
            .getOrCreate();
    try {
      return shell.run(spark, System.out, System.err);
    } finally {
      spark.stop();
    }
  }

  /** Returns true if the arguments include {@code --locators}. */
  public boolean namesGrid() {
    return arguments.option(Arguments.LOCATORS).isPresent();
  }

  /**
   * Runs the shell in a session whose configuration has been through {@link #withDefaults}.
   *
   * @return the exit status: 1 if the grid cannot be reached or a script fails, and otherwise 0
   */
  public int run(SparkSession spark, OutputStream results, OutputStream errors) {
    // The output is UTF-8, like the scripts and the terminal's input, because the platform's
    // charset may lack some of their characters.
    PrintStream out = new PrintStream(results, true, UTF_8);
    PrintStream err = new PrintStream(errors, true, UTF_8);
    ScriptRunner runner = new ScriptRunner(spark, maxRows, out, err);
    try {
      connect(spark);
      if (scriptFile != null) {
        return statusOf(runner.runFile(scriptFile));
      }
      if (!Prompt.hasTerminal()) {
        return statusOf(runner.run(read(System.in), "the input"));
      }
      Prompt.run(spark, runner);
      return 0;
    } catch (GridException failure) {
      err.println(failure.getMessage());
      return 1;
    } catch (CharacterCodingException failure) {
      err.println("Cannot read the input. Give it as UTF-8.");
      return 1;
    } catch (IOException failure) {
      err.println("Cannot read the input: " + failure);
      return 1;
    }
  }

  private void connect(SparkSession spark) {
    arguments.settings().forEach(spark.conf()::set);
    if (namesGrid()) {
      // Binds the catalog to the grid that --locators names, because the Spark configuration may
      // name other grids as well.
      spark.conf().set("spark.sql.catalog." + CATALOG + ".grid", Arguments.GRID_ID);
      ConfiguredGrids.of(ScalaBridge.toJava(spark.conf().getAll()))
          .on(Arguments.GRID_ID)
          .singleGrid()
          .servers(Arguments.LOCATORS);
    }
  }

  private static Script read(InputStream input) throws IOException {
    return new Script(UTF_8.newDecoder().decode(ByteBuffer.wrap(input.readAllBytes())).toString());
  }

  private static int statusOf(Outcome outcome) {
    return outcome == Outcome.FAILED ? 1 : 0;
  }
}
