package io.gridrdd.testkit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How a {@link GeodeCluster} is set up. Each call changes these options and returns them. */
public final class ClusterOptions {
  int servers = 2;
  int socketBufferBytes = 32 << 10;
  boolean deploysFunctions = true;
  final Map<String, String> properties = new HashMap<>();
  final List<String> serverJvmOptions = new ArrayList<>();
  final Map<String, String> groupsByServer = new HashMap<>();
  final List<Class<?>> classes = new ArrayList<>();
  final List<String> setUpCommands = new ArrayList<>();

  /** Two servers with Geode's defaults, and GridRDD's functions deployed. */
  public ClusterOptions() {}

  /** The number of servers to start with. */
  public ClusterOptions servers(int count) {
    if (count < 0) {
      throw new IllegalArgumentException(
          "Invalid number of servers " + count + ". Give 0 or more.");
    }
    servers = count;
    return this;
  }

  /**
   * A Geode property of every member. Commands run as {@code security-username}, if that is set.
   */
  public ClusterOptions property(String name, String value) {
    properties.put(name, value);
    return this;
  }

  /** Puts a server in some server groups. Servers are named server1, server2 and so on. */
  public ClusterOptions serverGroups(String server, String... groups) {
    groupsByServer.put(server, String.join(",", groups));
    return this;
  }

  /** Options of the servers' JVMs, such as {@code -Xmx2g}. The defaults favour a quick start. */
  public ClusterOptions serverJvmOptions(String... options) {
    serverJvmOptions.addAll(List.of(options));
    return this;
  }

  /** The size of the servers' socket buffers for clients. */
  public ClusterOptions socketBufferBytes(int bytes) {
    socketBufferBytes = bytes;
    return this;
  }

  /**
   * Classes, with their nested ones, for every member's class path. By default it has none of
   * yours.
   */
  public ClusterOptions classes(Class<?>... types) {
    classes.addAll(List.of(types));
    return this;
  }

  /** A gfsh command to run before any server starts, such as {@code configure pdx}. */
  public ClusterOptions beforeServers(String command) {
    setUpCommands.add(command);
    return this;
  }

  /** Leaves GridRDD's functions undeployed. */
  public ClusterOptions withoutFunctions() {
    deploysFunctions = false;
    return this;
  }
}
