package io.gridrdd.internal.bundle;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.BuildVersion;
import io.gridrdd.internal.shell.SqlShell;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The main class of the bundle jar, with the commands {@code doctor}, {@code functions-jar} and
 * {@code sql}. It must start without Spark's jars, so it uses no library that only Spark provides.
 */
public final class Commands {
  private static final String USAGE =
      """
      Usage: java -jar <bundle> doctor --locators host[port],... [--<setting> <value>]...
             java -jar <bundle> functions-jar [folder]
             spark-submit <bundle> sql [--locators host[port],...] [--max-rows n] [--<setting> <value>]... [file]
      A setting is any under spark.gridrdd., such as --security.username or --ssl.truststore.
      A value of env:NAME is read from that environment variable.\
      """;

  private static final Pattern LOCATORS = Pattern.compile("(?i)--locators(=.*)?");

  private Commands() {}

  public static void main(String[] args)
      throws IOException, ReflectiveOperationException, URISyntaxException {
    List<String> rest = Stream.of(args).skip(1).toList();
    String command = args.length == 0 ? "" : args[0];
    if (command.equals("functions-jar") && rest.size() <= 1) {
      writeFunctionsJar(Path.of(rest.isEmpty() ? "." : rest.get(0)));
    } else if (command.equals("doctor") && rest.stream().anyMatch(LOCATORS.asMatchPredicate())) {
      System.exit(runDoctor(rest));
    } else if (command.equals("sql") && hasSpark() && !rest.contains("--help")) {
      System.exit(SqlShell.submit(rest));
    } else {
      System.err.println(USAGE);
      System.exit(2);
    }
  }

  private static boolean hasSpark() {
    return Commands.class.getResource("/org/apache/spark/sql/SparkSession.class") != null;
  }

  private static void writeFunctionsJar(Path folder) throws IOException {
    Path target = Files.createDirectories(folder).resolve(BuildVersion.functionsJar());
    try (InputStream jar = requireNonNull(Commands.class.getResourceAsStream("functions.jar"))) {
      Files.write(target, jar.readAllBytes());
    }
    System.out.println("In gfsh, run: deploy --jar=" + target.toAbsolutePath().normalize());
  }

  /**
   * Runs the doctor and returns its exit code. The bundle leaves out the libraries that Spark
   * provides, so if they are missing, the doctor is loaded in a class loader with SPARK_HOME's
   * jars.
   */
  private static int runDoctor(List<String> options)
      throws IOException, ReflectiveOperationException, URISyntaxException {
    ClassLoader loader = Commands.class.getClassLoader();
    if (loader.getResource("org/apache/logging/log4j/Logger.class") == null) {
      Path jars =
          Path.of(Objects.requireNonNullElse(System.getenv("SPARK_HOME"), "SPARK_HOME"), "jars");
      if (!Files.isDirectory(jars)) {
        System.err.println(
            "The doctor needs Spark's jars, as a job does. Set SPARK_HOME, or run it with"
                + " spark-submit.");
        return 2;
      }
      List<URL> path = new ArrayList<>();
      try (Stream<Path> files = Files.list(jars)) {
        for (Path jar : files.toList()) {
          path.add(jar.toUri().toURL());
        }
      }
      path.add(Commands.class.getProtectionDomain().getCodeSource().getLocation().toURI().toURL());
      loader = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      Thread.currentThread().setContextClassLoader(loader);
    }
    return (Integer)
        loader
            .loadClass("io.gridrdd.internal.doctor.Doctor")
            .getMethod("run", List.class, PrintStream.class)
            .invoke(null, options, System.out);
  }
}
