package io.gridrdd.testkit.internal;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.BackgroundThreads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;

/** A locator or a server in a child JVM. */
public final class MemberProcess {
  private static final int REPLY_SECONDS = 180;
  private static final int STOP_SECONDS = 60;
  private static final int LOG_LINES_SHOWN = 30;

  private final Path directory;
  private final Process process;
  private final BufferedReader replies;
  private final Writer commands;

  public MemberProcess(
      Path directory, List<String> javaCommand, Properties properties, String role, int number)
      throws IOException {
    this.directory = Files.createDirectories(directory);
    try (OutputStream file = Files.newOutputStream(directory.resolve("member.properties"))) {
      properties.store(file, null);
    }
    List<String> command = new ArrayList<>(javaCommand);
    command.addAll(List.of(MemberMain.class.getName(), role, String.valueOf(number)));
    process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectError(ProcessBuilder.Redirect.appendTo(logFile().toFile()))
            .start();
    replies = process.inputReader(StandardCharsets.UTF_8);
    commands = process.outputWriter(StandardCharsets.UTF_8);
  }

  private Path logFile() {
    return directory.resolve("member.log");
  }

  public String log() {
    try {
      return new String(Files.readAllBytes(logFile()), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until the member has started, and returns its port. */
  public int awaitPort() {
    return Integer.parseInt(awaitReply("start " + directory.getFileName()));
  }

  public synchronized String ask(String line, String doing) {
    try {
      commands.write(line + "\n");
      commands.flush();
    } catch (IOException e) {
      throw failure(doing, "the process has ended");
    }
    return awaitReply(doing);
  }

  private String awaitReply(String doing) {
    String line =
        BackgroundThreads.await(
            BackgroundThreads.start(this::readReply)
                .completeOnTimeout("", REPLY_SECONDS, TimeUnit.SECONDS));
    if (line.isEmpty()) {
      kill();
      throw failure(doing, "the process ended, or did not answer in " + REPLY_SECONDS + " s");
    }
    String text =
        new String(
                Base64.getDecoder().decode(line.substring(line.indexOf(' ') + 1)),
                StandardCharsets.UTF_8)
            .strip();
    if (line.startsWith(MemberMain.FAILED)) {
      throw new GridException("Cannot " + doing + ": " + text);
    }
    return text;
  }

  /**
   * Returns the next reply, or an empty string if the process ended. It skips other lines, because
   * the JVM itself may print to the same stream.
   */
  private String readReply() {
    return replies
        .lines()
        .filter(line -> line.startsWith(MemberMain.OK) || line.startsWith(MemberMain.FAILED))
        .findFirst()
        .orElse("");
  }

  private GridException failure(String doing, String why) {
    List<String> lines = log().lines().toList();
    return new GridException(
        String.format(
            "Cannot %s: %s. Its log ends:\n%s",
            doing,
            why,
            String.join(
                "\n", lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size()))));
  }

  public void signal(String name) throws IOException {
    Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
    if (BackgroundThreads.await(kill.onExit()).exitValue() != 0) {
      throw new GridException("Cannot send SIG" + name + " to process " + process.pid() + ".");
    }
  }

  public void stop() throws IOException {
    commands.close();
    BackgroundThreads.await(
        process.onExit().completeOnTimeout(process, STOP_SECONDS, TimeUnit.SECONDS));
    kill();
  }

  public void kill() {
    process.destroyForcibly().onExit().join();
  }
}
