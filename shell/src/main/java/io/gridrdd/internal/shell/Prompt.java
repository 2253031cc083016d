package io.gridrdd.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Futures;
import io.gridrdd.internal.shell.ScriptRunner.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.spark.sql.SparkSession;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.exec.ExecTerminalProvider;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;
import org.jline.utils.NonBlockingReader;

/**
 * The interactive prompt. It reads Ctrl-C as a key rather than as a signal, because the signal
 * would also end this JVM's child processes, such as the Geode servers that a sample starts.
 */
final class Prompt {
  private static final int CTRL_C = 3;
  private static final int KEY_WAIT_MILLIS = 25;

  /**
   * The terminal provider is created directly, because JLine's {@code TerminalBuilder} finds
   * providers by class name, and the bundle jar relocates JLine's classes. This provider runs stty,
   * and so needs no native library.
   */
  private static final TerminalProvider PROVIDER = new ExecTerminalProvider();

  private final Terminal terminal;
  private final LineReader reader;
  private final ScriptRunner runner;
  private final ExecutorService statementThread = Executors.newSingleThreadExecutor();

  private Prompt(Terminal terminal, SparkSession spark, ScriptRunner runner) {
    this.terminal = terminal;
    this.runner = runner;
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new PromptParser())
            .completer(new TableCompleter(spark))
            .completionMatcher(new UnquotedMatcher())
            .history(new SecretFreeHistory())
            .variable(
                LineReader.HISTORY_FILE,
                Path.of(System.getProperty("user.home"), ".gridrdd_history"))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "...> ")
            // Turns off shell-style history expansion, which would rewrite each ! and backslash in
            // a statement.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
            .build();
  }

  /** Returns true if standard input and the stream that shows the prompt are both terminals. */
  static boolean hasTerminal() {
    return PROVIDER.isSystemStream(SystemStream.Input) && PROVIDER.isSystemStream(promptStream());
  }

  /**
   * Returns the stream that shows the prompt: standard output if it is a terminal, or standard
   * error if the results are redirected, such as to a file.
   */
  private static SystemStream promptStream() {
    return PROVIDER.isSystemStream(SystemStream.Output) ? SystemStream.Output : SystemStream.Error;
  }

  /** Reads and runs statements until the user leaves. */
  static void run(SparkSession spark, ScriptRunner runner) throws IOException {
    try (Terminal terminal =
        PROVIDER.sysTerminal(
            "GridRDD",
            System.getenv("TERM"),
            false,
            UTF_8,
            UTF_8,
            UTF_8,
            false,
            Terminal.SignalHandler.SIG_DFL,
            false,
            promptStream())) {
      Attributes original = terminal.enterRawMode();
      Prompt prompt = new Prompt(terminal, spark, runner);
      try {
        prompt.readAndRun();
      } finally {
        prompt.statementThread.shutdownNow();
        terminal.setAttributes(original);
      }
    }
  }

  private void readAndRun() throws IOException {
    say(
        "End a statement with a semicolon. Tab completes a table's name, Ctrl-C cancels, and exit"
            + " leaves.");
    Outcome outcome = Outcome.SUCCEEDED;
    while (outcome != Outcome.EXIT_REQUESTED) {
      try {
        outcome = runWatchingKeys(new Script(reader.readLine("sql> ")));
      } catch (UserInterruptException discardedInput) {
        outcome = Outcome.FAILED;
      } catch (EndOfFileException end) {
        outcome = Outcome.EXIT_REQUESTED;
      }
    }
  }

  /**
   * Runs a script on the statement thread, while this thread watches the keyboard. The first Ctrl-C
   * cancels only Spark's jobs, so that the statement can still clean up after them. Each further
   * Ctrl-C also interrupts the statement thread, which may be waiting for the grid.
   */
  private Outcome runWatchingKeys(Script script) throws IOException {
    runner.resume();
    Thread worker =
        requireNonNull(Futures.getUnchecked(statementThread.submit(Thread::currentThread)));
    Future<Outcome> outcome = statementThread.submit(() -> runner.run(script, null));
    StringBuilder typedAhead = new StringBuilder();
    boolean isCancelling = false;
    while (!outcome.isDone()) {
      int key = terminal.reader().read(KEY_WAIT_MILLIS);
      if (key == NonBlockingReader.EOF) {
        runner.cancel();
        return Outcome.EXIT_REQUESTED;
      } else if (key == CTRL_C) {
        typedAhead.setLength(0);
        runner.cancel();
        if (isCancelling) {
          worker.interrupt();
        }
        isCancelling = true;
      } else if (key != NonBlockingReader.READ_EXPIRED) {
        typedAhead.append((char) key);
      } else if (isCancelling) {
        runner.cancel();
      }
    }
    reader.runMacro(typedAhead.toString());
    return requireNonNull(Futures.getUnchecked(outcome));
  }

  private void say(String text) {
    terminal.writer().println(text);
    terminal.flush();
  }
}
