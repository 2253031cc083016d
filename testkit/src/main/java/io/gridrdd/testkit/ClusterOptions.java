package io.gridrdd.testkit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The set-up of a {@link GeodeCluster}. Each method changes this object and returns it. Values that
 * only Geode can check, such as properties and commands, fail {@link GeodeCluster#start} if they
 * are wrong.
 *
 * <pre>{@code
 * GeodeCluster cluster =
 *     new GeodeCluster(new ClusterOptions().servers(3).serverJvmOptions("-Xmx1g"));
 * }</pre>
 */
public final class ClusterOptions {
  int servers = 2;
  int socketBufferBytes = 32 << 10;
  boolean deploysFunctions = true;
  final Map<String, String> properties = new HashMap<>();
  final List<String> serverJvmOptions = new ArrayList<>();
  final List<String> locatorJvmOptions = new ArrayList<>();
  final Map<String, String> groupsByServer = new HashMap<>();
  final List<Class<?>> classes = new ArrayList<>();
  final List<String> setUpCommands = new ArrayList<>();

  /** Creates the default options: two servers, with GridRDD's functions deployed. */
  public ClusterOptions() {}

  /**
   * Sets the number of servers that the cluster starts with. The default is 2.
   *
   * @throws IllegalArgumentException if {@code count} is negative
   */
  public ClusterOptions servers(int count) {
    if (count < 0) {
      throw new IllegalArgumentException(
          "Invalid number of servers " + count + ". Give 0 or more.");
    }
    servers = count;
    return this;
  }

  /**
   * Sets a Geode property on the locator and on every server. If {@code security-username} is set,
   * gfsh commands run as that user.
   */
  public ClusterOptions property(String name, String value) {
    properties.put(name, value);
    return this;
  }

  /**
   * Puts a server in some server groups, which replace any that it was given earlier.
   *
   * @param server the server's name: "server1", "server2" and so on, in the order in which they are
   *     started
   */
  public ClusterOptions serverGroups(String server, String... groups) {
    groupsByServer.put(server, String.join(",", groups));
    return this;
  }

  /**
   * Adds options for the servers' JVMs, such as {@code -Xmx2g}. The default options favour a quick
   * start.
   */
  public ClusterOptions serverJvmOptions(String... options) {
    serverJvmOptions.addAll(List.of(options));
    return this;
  }

  /**
   * Adds options for the locator's JVM, such as {@code -Xmx1g}. An option that the JVM refuses
   * fails {@link GeodeCluster#start}.
   */
  ClusterOptions locatorJvmOptions(String... options) {
    locatorJvmOptions.addAll(List.of(options));
    return this;
  }

  /**
   * Sets the size in bytes of the socket buffers that the servers use for clients. The default is
   * 32 KB, as in Geode.
   */
  public ClusterOptions socketBufferBytes(int bytes) {
    socketBufferBytes = bytes;
    return this;
  }

  /**
   * Puts classes, with their nested classes, on the class path of every member. By default the
   * members have none of your classes.
   */
  public ClusterOptions classes(Class<?>... types) {
    classes.addAll(List.of(types));
    return this;
  }

  /**
   * Adds a gfsh command, such as {@code configure pdx}, to run after the locator has started and
   * before any server does.
   */
  public ClusterOptions beforeServers(String command) {
    setUpCommands.add(command);
    return this;
  }

  /**
   * Starts the cluster without GridRDD's functions. Jobs fail on it until the test deploys {@link
   * GeodeCluster#functionsJar}.
   */
  public ClusterOptions withoutFunctions() {
    deploysFunctions = false;
    return this;
  }
}
