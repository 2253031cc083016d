package io.gridrdd.testkit;

import io.gridrdd.GridException;
import io.gridrdd.testkit.internal.MemberClassPath;
import io.gridrdd.testkit.internal.MemberMain;
import io.gridrdd.testkit.internal.MemberProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Starts and stops the child JVMs of a running {@link GeodeCluster}, and owns their temporary
 * folder.
 */
final class ClusterMembers {
  private interface Io<T> {
    T run() throws IOException;
  }

  private interface IoAction {
    void run() throws IOException;
  }

  private final ClusterOptions options;
  private final Path root;
  private final Path classes;
  private final int locatorPort = freePort();
  private final int managerPort = freePort();
  private final AtomicInteger serverNumbers = new AtomicInteger();
  private final Map<String, MemberProcess> servers =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private volatile @Nullable MemberProcess locator;

  ClusterMembers(ClusterOptions options) {
    this.options = options;
    root = get(() -> Files.createTempDirectory("gridrdd-cluster-"));
    classes = root.resolve("classes");
    Stream.concat(Stream.of(MemberMain.class), options.classes.stream())
        .forEach(type -> run(() -> MemberClassPath.copyClass(type, classes)));
  }

  private static <T> T get(Io<T> action) {
    try {
      return action.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void run(IoAction action) {
    get(
        () -> {
          action.run();
          return action;
        });
  }

  /**
   * Picks a port below the ranges that the operating system and Geode assign from, so that it is
   * still free when the locator restarts.
   */
  private static int freePort() {
    for (int attempt = 0; attempt < 100; attempt++) {
      try (ServerSocket socket =
          new ServerSocket(
              ThreadLocalRandom.current().nextInt(15_000, 32_000),
              1,
              InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (IOException taken) {
        // The port is in use, so try another.
      }
    }
    throw new GridException("Cannot find a free loopback port.");
  }

  String locators() {
    return "127.0.0.1[" + locatorPort + "]";
  }

  Path functionsJar() {
    return get(() -> MemberClassPath.functionsJar(root));
  }

  private Properties properties(String name) {
    Properties properties = new Properties();
    // With so few members, Geode would take the loss of one for a network partition.
    properties.putAll(
        Map.of(
            "name",
            name,
            "locators",
            locators(),
            "bind-address",
            "127.0.0.1",
            "http-service-port",
            "0",
            "statistic-sampling-enabled",
            "false",
            "enable-network-partition-detection",
            "false",
            "disable-auto-reconnect",
            "true"));
    properties.putAll(options.properties);
    return properties;
  }

  void startLocator() {
    Properties properties = properties("locator");
    properties.remove("off-heap-memory-size");
    properties.putAll(
        Map.of(
            "jmx-manager",
            "true",
            "jmx-manager-start",
            "true",
            "jmx-manager-port",
            String.valueOf(managerPort),
            "jmx-manager-bind-address",
            "127.0.0.1",
            "jmx-manager-hostname-for-clients",
            "127.0.0.1",
            "jmx-manager-update-rate",
            "1000"));
    MemberProcess started =
        get(
            () ->
                new MemberProcess(
                    root.resolve("locator"),
                    MemberClassPath.javaCommand(classes, options.locatorJvmOptions),
                    properties,
                    "locator",
                    locatorPort));
    locator = started;
    started.awaitPort();
  }

  String newServerName() {
    return "server" + serverNumbers.incrementAndGet();
  }

  /**
   * Launches all the servers before it waits for any, because servers with persistent regions wait
   * for each other as they start.
   */
  void startServers(List<String> names) {
    for (String name : names) {
      if (servers.containsKey(name) || !name.matches("server\\d+")) {
        throw new GridException(
            "Cannot start " + name + ": it is running, or is not a name that this cluster gave.");
      }
      Properties properties = properties(name);
      // A server gets its security manager from the locator, and must not name one itself.
      properties.remove("security-manager");
      properties.remove("security-post-processor");
      Optional.ofNullable(options.groupsByServer.get(name))
          .ifPresent(groups -> properties.setProperty("groups", groups));
      servers.put(
          name,
          get(
              () ->
                  new MemberProcess(
                      root.resolve(name),
                      MemberClassPath.javaCommand(classes, options.serverJvmOptions),
                      properties,
                      "server",
                      options.socketBufferBytes)));
    }
    names.forEach(name -> server(name).awaitPort());
  }

  /** Runs a command in the locator's JVM, which is given copies of the files to upload. */
  String gfsh(String command, List<Path> uploads) {
    MemberProcess running = locator;
    if (running == null) {
      throw new GridException("Cannot run gfsh: the locator is not running. Call startLocator().");
    }
    StringBuilder request = new StringBuilder(command.replaceAll("[\\t\\r\\n]", " "));
    for (Path jar : uploads) {
      request
          .append('\t')
          .append(
              get(
                  () ->
                      Files.copy(
                          jar,
                          Files.createTempDirectory(root, "upload").resolve(jar.getFileName()))));
    }
    return running.ask(request.toString(), "run '" + command + "'");
  }

  List<String> serverNames() {
    return List.copyOf(servers.keySet());
  }

  MemberProcess server(String name) {
    MemberProcess server = servers.get(name);
    if (server == null) {
      throw new GridException(
          "No server " + name + " is running. The servers are " + serverNames() + ".");
    }
    return server;
  }

  void stopServer(String name) {
    run(server(name)::stop);
    servers.remove(name);
  }

  void killServer(String name) {
    server(name).kill();
    servers.remove(name);
  }

  void signal(String name, String signal) {
    run(() -> server(name).signal(signal));
  }

  void killLocator() {
    MemberProcess running = locator;
    locator = null;
    if (running != null) {
      running.kill();
    }
  }

  void restart() {
    List<String> names = serverNames();
    names.forEach(this::stopServer);
    MemberProcess running = locator;
    if (running != null) {
      run(running::stop);
    }
    startLocator();
    startServers(names);
  }

  /** Kills every member and deletes the cluster's files. */
  void discard() {
    serverNames().forEach(this::killServer);
    killLocator();
    run(
        () -> {
          try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
              Files.delete(file);
            }
          }
        });
  }
}
