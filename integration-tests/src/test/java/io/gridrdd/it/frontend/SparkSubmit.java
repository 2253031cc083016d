package io.gridrdd.it.frontend;

import io.gridrdd.it.support.ChildProcess;
import io.gridrdd.it.support.SparkHome;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.launcher.JavaModuleOptions;

/** The command that the script spark-submit would run, for a local Spark. */
final class SparkSubmit {
  private SparkSubmit() {}

  static List<String> command(SparkHome spark, List<String> javaOptions, List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(ChildProcess.java(), "-Xmx1g", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    command.addAll(javaOptions);
    command.addAll(
        List.of(
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local[2]",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.sql.shuffle.partitions=2",
            "--conf",
            "spark.sql.warehouse.dir=" + spark.folder().resolve("warehouse")));
    command.addAll(arguments);
    return command;
  }
}
