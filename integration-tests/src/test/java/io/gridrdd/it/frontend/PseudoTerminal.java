package io.gridrdd.it.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.pty4j.PtyProcess;
import com.pty4j.PtyProcessBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A program that runs in a real terminal, at which a test types. */
final class PseudoTerminal implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Pattern STYLING = Pattern.compile("\u001B(\\[[0-9;?]*[a-zA-Z]|[=>])|\r");

  private final PtyProcess process;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private int charactersSeen;

  PseudoTerminal(Path folder, List<String> command) throws IOException {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("TERM", "xterm");
    process =
        new PtyProcessBuilder(command.toArray(String[]::new))
            .setEnvironment(environment)
            .setDirectory(folder.toString())
            .setInitialColumns(200)
            .setInitialRows(50)
            .start();
    Thread reader = new Thread(this::copyOutput);
    reader.setDaemon(true);
    reader.start();
  }

  private void copyOutput() {
    try {
      process.getInputStream().transferTo(output);
    } catch (IOException e) {
      output.writeBytes(("The terminal closed: " + e).getBytes(UTF_8));
    }
  }

  void type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /**
   * Waits for some text, and returns what was printed from the last wait to the end of that text.
   */
  String readThrough(String expected) {
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(20))
        .failFast(
            () -> assertThat(process.isAlive()).as("still running after: %s", unseen()).isTrue())
        .untilAsserted(() -> assertThat(unseen()).contains(expected));
    String unseen = unseen();
    String printed = unseen.substring(0, unseen.indexOf(expected) + expected.length());
    charactersSeen += printed.length();
    return printed;
  }

  private String unseen() {
    return STYLING.matcher(output.toString(UTF_8)).replaceAll("").substring(charactersSeen);
  }

  int exitStatus() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
        .as("ended after: %s", unseen())
        .isTrue();
    return process.exitValue();
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
