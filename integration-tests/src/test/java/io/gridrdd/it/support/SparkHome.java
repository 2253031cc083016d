package io.gridrdd.it.support;

import io.gridrdd.internal.client.BuildVersion;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A stock Spark, made of its Maven jars alone, that runs a job with the bundle. */
public record SparkHome(Path folder, String scalaVersion) {
  /** The Spark that the build is for. */
  public static SparkHome current() {
    return of(org.apache.spark.package$.MODULE$.SPARK_VERSION());
  }

  public static SparkHome of(String version) {
    SparkHome home =
        new SparkHome(
            Path.of("target", "spark-" + version).toAbsolutePath(),
            version.startsWith("3.") ? "2.12" : "2.13");
    if (!Files.exists(home.folder.resolve("RELEASE"))) {
      ChildProcess.maven(
              "--file=../config/spark-home",
              "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
              "-Dspark.version=" + version,
              "-Dscala.binary.version=" + home.scalaVersion,
              "-DoutputDirectory=" + home.folder.resolve("jars"))
          .succeeded();
      try {
        Files.createFile(home.folder.resolve("RELEASE"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return home;
  }

  public Path bundle() {
    return Path.of(
            "../api/target/gridrdd-api_" + scalaVersion + "-" + BuildVersion.version() + "-all.jar")
        .toAbsolutePath()
        .normalize();
  }

  /** Runs spark-submit, with the flags that its script would pass. */
  public ChildProcess submit(
      Class<?> job, String master, Map<String, String> settings, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(ChildProcess.java(), "-Xmx1g", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    command.addAll(
        List.of(
            "-cp",
            folder.resolve("jars") + "/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            master,
            "--jars",
            bundle().toString(),
            "--class",
            job.getName()));
    Map<String, String> all =
        new TreeMap<>(
            Map.of(
                "spark.ui.enabled",
                "false",
                "spark.driver.host",
                "127.0.0.1",
                "spark.executor.memory",
                "512m",
                "spark.executor.extraJavaOptions",
                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "spark.sql.shuffle.partitions",
                "2",
                "spark.sql.warehouse.dir",
                folder.resolve("warehouse").toString()));
    all.putAll(settings);
    all.forEach((name, value) -> command.addAll(List.of("--conf", name + "=" + value)));
    command.add(jarOf(job).toString());
    command.addAll(List.of(arguments));
    return ChildProcess.run(
        Map.of(
            "SPARK_HOME",
            folder.toString(),
            "SPARK_SCALA_VERSION",
            scalaVersion,
            "SPARK_LOCAL_IP",
            "127.0.0.1"),
        command);
  }

  /** Runs a job in one JVM, with the one flag that Spark itself cannot do without. */
  public ChildProcess runLocally(Class<?> job, List<String> options, String... arguments) {
    List<String> classPath = List.of(folder.resolve("jars") + "/*", bundle().toString());
    List<String> command =
        new ArrayList<>(
            List.of(
                ChildProcess.java(),
                "-XX:TieredStopAtLevel=1",
                "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
                "-Dspark.master=local[2]",
                "-Dspark.ui.enabled=false"));
    command.addAll(options);
    command.addAll(
        List.of(
            "-cp",
            String.join(File.pathSeparator, classPath) + File.pathSeparator + jarOf(job),
            job.getName()));
    command.addAll(List.of(arguments));
    return ChildProcess.run(Map.of("SPARK_LOCAL_IP", "127.0.0.1"), command);
  }

  /** Packs a class and its nested classes, so that the job sees none of the other test classes. */
  private static Path jarOf(Class<?> job) {
    Path jar = Path.of("target", job.getSimpleName() + ".jar").toAbsolutePath();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> member : job.getNestMembers()) {
        String file = member.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(file));
        try (InputStream bytes = job.getResourceAsStream("/" + file)) {
          bytes.transferTo(out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return jar;
  }
}
