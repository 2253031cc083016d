package io.gridrdd.testkit.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import io.gridrdd.GridException;
import io.gridrdd.internal.server.GridService;
import io.gridrdd.internal.wire.Protocol;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds the class path of a cluster's members. They get Geode's own jars, and only those classes
 * of the test that it asks for.
 */
public final class MemberClassPath {
  private static final Pattern GEODE_JARS =
      Pattern.compile(
          "(geode-|antlr-2|commons-(io|lang3|codec|collections-3|beanutils|digester|validator|logging)|micrometer-|HdrHistogram|LatencyUtils|javax\\.(resource|transaction|activation)|shiro-|slf4j-api|jackson-(core-2|databind|annotations|datatype-jsr310|datatype-joda)|joda-time|jgroups|jaxb-(api|impl)|istack-|fastutil|jna-|jopt-|log4j-api|classgraph|rmiio|spring-(core|jcl|shell|web|beans)-|jline-2|swagger-annotations).*\\.jar");

  /** The flags that Geode itself needs on Java 17. */
  private static final List<String> JVM_FLAGS =
      List.of(
          "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
          "--add-exports=java.management/com.sun.jmx.remote.security=ALL-UNNAMED",
          "--add-opens=java.base/java.lang=ALL-UNNAMED",
          "--add-opens=java.base/java.nio=ALL-UNNAMED",
          "--add-opens=jdk.management/com.sun.management.internal=ALL-UNNAMED");

  /**
   * The packages of Geode's configuration classes. Naming them saves a locator the seconds that it
   * would spend searching every jar.
   */
  private static final String CONFIGURATION_PACKAGES =
      String.join(
          ",",
          "org.apache.geode.cache.configuration",
          "org.apache.geode.cache.query.management.configuration",
          "org.apache.geode.cache.lucene.management.configuration",
          "org.apache.geode.connectors.jdbc.internal.configuration");

  private MemberClassPath() {}

  /**
   * Returns the {@code java} command up to the main class, with Geode and a folder of classes on
   * the class path.
   */
  public static List<String> javaCommand(Path classes, List<String> options) {
    List<String> jars =
        Splitter.on(File.pathSeparatorChar)
            .splitToList(System.getProperty("java.class.path"))
            .stream()
            .map(entry -> Path.of(entry).toAbsolutePath())
            .filter(entry -> GEODE_JARS.matcher(String.valueOf(entry.getFileName())).matches())
            .map(Path::toString)
            .toList();
    if (jars.stream().noneMatch(jar -> jar.contains("geode-gfsh"))) {
      throw new GridException(
          "Cannot find Geode's jars in java.class.path. Run the test in a JVM of its own, with"
              + " gridrdd-testkit's dependencies on its class path.");
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx768m",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Dgeode.packagesToScan=" + CONFIGURATION_PACKAGES,
                "-Djava.rmi.server.hostname=127.0.0.1",
                "-Djava.io.tmpdir=" + classes.getParent(),
                "-Dlog4j2.loggerContextFactory=org.apache.logging.log4j.simple.SimpleLoggerContextFactory",
                "-Dorg.apache.logging.log4j.simplelog.level=INFO",
                "-Dorg.apache.logging.log4j.simplelog.showdatetime=true"));
    command.addAll(JVM_FLAGS);
    command.addAll(options);
    // The folder differs for each cluster. It comes last, so that one class data sharing archive of
    // the jars fits all clusters.
    command.addAll(
        List.of("-cp", String.join(File.pathSeparator, jars) + File.pathSeparator + classes));
    return command;
  }

  /** Copies a class, and those that are nested in it, into a folder of classes. */
  public static void copyClass(Class<?> type, Path classes) throws IOException {
    for (Class<?> member : type.getNestMembers()) {
      if (member == type || member.getName().startsWith(type.getName() + "$")) {
        String file = member.getName().replace('.', '/') + ".class";
        try (InputStream bytes = requireNonNull(type.getResourceAsStream("/" + file))) {
          Files.createDirectories(classes.resolve(file).getParent());
          Files.write(classes.resolve(file), bytes.readAllBytes());
        }
      }
    }
  }

  /**
   * Finds the functions jar on the class path. An IDE, or a build that has not packaged the jar
   * yet, has only folders of classes; a jar of those is then made in the scratch folder.
   */
  public static Path functionsJar(Path scratch) throws IOException {
    Path functions = locationOf(GridService.class);
    if (!Files.isDirectory(functions)) {
      return functions;
    }
    Path jar = scratch.resolve("gridrdd-gfe-functions.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      copyClasses(functions, zip);
      Path core = locationOf(Protocol.class);
      if (Files.isDirectory(core)) {
        copyClasses(core, zip);
      } else {
        try (FileSystem coreJar = FileSystems.newFileSystem(core)) {
          copyClasses(coreJar.getPath("/"), zip);
        }
      }
    }
    return jar;
  }

  private static Path locationOf(Class<?> type) throws IOException {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private static void copyClasses(Path folder, FileSystem zip) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        Path entry =
            zip.getPath("/" + folder.relativize(file).toString().replace(File.separatorChar, '/'));
        Files.createDirectories(entry.getParent());
        Files.write(entry, Files.readAllBytes(file));
      }
    }
  }
}
