package io.gridrdd.it.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.it.support.ChildProcess;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Release 0.1.0 of GridRDD, compiled from its commit in the git history.
 *
 * <p>It is compiled with javac against the third-party jars of this test run. The release's own
 * Maven build takes a minute longer, most of it to shade the bundle, and shading affects neither
 * the protocol nor the stored formats.
 */
final class EarlierRelease {
  private static final String VERSION = "0.1.0";
  private static final String COMMIT = "5c9cf7f";
  private static final Path FOLDER = Path.of("target", "compiled-" + COMMIT).toAbsolutePath();
  private static final Path CLASSES = FOLDER.resolve("classes");

  /** The jar to deploy to the servers. */
  static final Path FUNCTIONS_JAR = FOLDER.resolve("gridrdd-gfe-functions-" + VERSION + ".jar");

  private EarlierRelease() {}

  static void build() throws IOException {
    Files.createDirectories(FOLDER);
    String archive = FOLDER + ".tar";
    run("git", "-C", "..", "archive", "--output=" + archive, COMMIT);
    run("tar", "-xf", archive, "-C", FOLDER.toString());
    Path functions = FOLDER.resolve("functions");
    compile(functions, "gfe-functions");
    Files.deleteIfExists(FUNCTIONS_JAR);
    runTool(
        "jar",
        List.of("--create", "--file", FUNCTIONS_JAR.toString(), "-C", functions.toString(), "."));
    compile(CLASSES, "partitioning", "typed-model", "client", "rdd", "sql", "api");
    Files.writeString(CLASSES.resolve("io/gridrdd/internal/client/version.txt"), VERSION);
  }

  /** The release with Spark and Geode, and no class of the current GridRDD. */
  static List<String> classPath() {
    Stream<String> release =
        Stream.of(CLASSES, FUNCTIONS_JAR, FOLDER.resolve("sql/src/main/resources"))
            .map(Path::toString);
    Stream<String> libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    entry.endsWith(".jar") && !new File(entry).getName().startsWith("gridrdd-"));
    return Stream.concat(release, libraries).toList();
  }

  private static void compile(Path output, String... modules) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                output.toString(),
                "-cp",
                String.join(File.pathSeparator, classPath())));
    for (String module : modules) {
      try (Stream<Path> files = Files.walk(FOLDER.resolve(module + "/src/main/java"))) {
        files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(arguments::add);
      }
    }
    runTool("javac", arguments);
  }

  private static void run(String... command) {
    ChildProcess.run(Map.of(), List.of(command)).succeeded();
  }

  private static void runTool(String name, List<String> arguments) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    int exitCode =
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(writer, writer, arguments.toArray(String[]::new));
    assertThat(exitCode).as("%s: %s", name, output).isZero();
  }
}
