package io.gridrdd.it.extension;

import io.gridrdd.it.support.ChildProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A real Kafka broker on the loopback address, in a JVM of its own. */
final class KafkaBroker implements AutoCloseable {
  private static final Path JARS = Path.of("target", "kafka").toAbsolutePath();

  private final String address = "127.0.0.1:" + freePort();
  private final Process process;

  KafkaBroker(Path folder) throws IOException {
    ChildProcess.maven(
            "--file=../config/kafka-broker",
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
            "-DoutputDirectory=" + JARS)
        .succeeded();
    String controller = "127.0.0.1:" + freePort();
    String settings =
        Files.write(
                folder.resolve("server.properties"),
                List.of(
                    "process.roles=broker,controller",
                    "node.id=1",
                    "controller.quorum.voters=1@" + controller,
                    "controller.listener.names=CONTROLLER",
                    "listeners=PLAINTEXT://" + address + ",CONTROLLER://" + controller,
                    "offsets.topic.replication.factor=1",
                    "log.dirs=" + folder.resolve("data")))
            .toString();
    ChildProcess.run(
            Map.of(),
            command(
                "kafka.tools.StorageTool",
                "format",
                "--cluster-id",
                "gridrdd-test-cluster-A",
                "--config",
                settings))
        .succeeded();
    process =
        new ProcessBuilder(command("kafka.Kafka", settings))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("broker.log").toFile())
            .start();
  }

  private static List<String> command(String... arguments) {
    return Stream.concat(
            Stream.of(
                ChildProcess.java(), "-Xmx512m", "-XX:TieredStopAtLevel=1", "-cp", JARS + "/*"),
            Stream.of(arguments))
        .toList();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Kafka's clients wait until the broker answers there. */
  String address() {
    return address;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
