package io.gridrdd.testkit;

import com.google.common.base.Splitter;
import com.google.common.util.concurrent.Uninterruptibles;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.ConfiguredGrids;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A real Geode cluster: a locator and servers in child JVMs, on free loopback ports, with GridRDD's
 * functions deployed. Closing it, or the end of this JVM, leaves no process or file behind.
 *
 * <pre>{@code
 * @RegisterExtension static final GeodeCluster cluster = new GeodeCluster();
 *
 * cluster.gfsh("create region --name=orders --type=PARTITION_REDUNDANT");
 * MyJob.run(cluster.context(spark));
 * }</pre>
 */
public final class GeodeCluster extends TestGrid {
  private static final Pattern UPLOADS =
      Pattern.compile("^\\s*deploy\\s.*--jars?=(\"[^\"]+\"|\\S+)");

  private static final int MAX_CREATE_ATTEMPTS = 20;

  private final ClusterOptions options;
  private final Thread cleanUp = new Thread(this::discard, "gridrdd-cluster-clean-up");
  private volatile @Nullable ClusterMembers members;

  /** A cluster of two servers. */
  public GeodeCluster() {
    this(new ClusterOptions());
  }

  /** A cluster with these options. */
  public GeodeCluster(ClusterOptions options) {
    this.options = options;
  }

  private ClusterMembers running() {
    ClusterMembers running = members;
    if (running == null) {
      throw new IllegalStateException(
          "The cluster is not running. Call start(), or put it in a @RegisterExtension field.");
    }
    return running;
  }

  @Override
  public synchronized GeodeCluster start() {
    if (members == null) {
      members = new ClusterMembers(options);
      Runtime.getRuntime().addShutdownHook(cleanUp);
      try {
        running().startLocator();
        options.setUpCommands.forEach(this::gfsh);
        if (options.deploysFunctions) {
          gfsh("deploy --jar=\"" + functionsJar() + "\"");
        }
        running()
            .startServers(
                Stream.generate(running()::newServerName).limit(options.servers).toList());
      } catch (RuntimeException failure) {
        close();
        throw failure;
      }
    }
    return this;
  }

  @Override
  public String locators() {
    return running().locators();
  }

  /** The jar of GridRDD's functions. */
  public Path functionsJar() {
    return running().functionsJar();
  }

  /**
   * Runs a gfsh command on the locator, as a connected shell would. Commands of the shell itself,
   * such as {@code start} and {@code connect}, are not available.
   *
   * @return its output
   * @throws GridException if the command fails
   */
  public String gfsh(String command) {
    Matcher uploads = UPLOADS.matcher(command);
    List<Path> jars =
        !uploads.find()
            ? List.of()
            : Splitter.on(',').splitToList(uploads.group(1).replace("\"", "")).stream()
                .map(Path::of)
                .toList();
    try {
      return running().gfsh(command, jars);
    } catch (GridException failure) {
      // A partitioned region's index may reach a server from its peer before the command does.
      String output = String.valueOf(failure.getMessage());
      if (output.contains("Index successfully created")
          && output
              .lines()
              .filter(line -> line.contains("| ERROR"))
              .allMatch(line -> line.contains("duplicate name"))) {
        return output;
      }
      throw failure;
    }
  }

  @Override
  public void createPartitionedRegion(String name, int buckets) {
    createRegion(name, "--type=PARTITION --total-num-buckets=" + buckets);
  }

  @Override
  public void createReplicatedRegion(String name) {
    createRegion(name, "--type=REPLICATE");
  }

  private void createRegion(String name, String kind) {
    String path = ConfiguredGrids.pathOf(name);
    if (!path.matches("[\\p{L}\\p{N}_./-]+")) {
      throw new GridException(
          "Invalid region name " + name + ". Use letters, digits, hyphens, underscores and dots.");
    }
    // gfsh learns of a region through JMX, a moment after it is made.

    for (int attempt = 1; ; attempt++) {
      try {
        gfsh("create region --name=" + path + " " + kind);
        return;
      } catch (GridException failure) {
        if (attempt == MAX_CREATE_ATTEMPTS
            || !String.valueOf(failure.getMessage()).contains("Parent region")) {
          throw failure;
        }
        Uninterruptibles.sleepUninterruptibly(250, TimeUnit.MILLISECONDS);
      }
    }
  }

  /** The names of the running servers, oldest first. */
  public List<String> servers() {
    return running().serverNames();
  }

  /** Starts one more server, and gives its name. It gets buckets from {@code gfsh("rebalance")}. */
  public String addServer() {
    String name = running().newServerName();
    startServer(name);
    return name;
  }

  /** Starts a server that was stopped or killed, with the files that it left. */
  public void startServer(String name) {
    running().startServers(List.of(name));
  }

  /** Stops a server in good order, and waits for it. */
  public void stopServer(String name) {
    running().stopServer(name);
  }

  /** Ends a server's process at once, as {@code kill -9} does. */
  public void killServer(String name) {
    running().killServer(name);
  }

  /** Freezes a server's process with SIGSTOP. */
  public void pauseServer(String name) {
    running().signal(name, "STOP");
  }

  /** Lets a paused server go on. If the cluster has dropped it by then, it serves no more. */
  public void resumeServer(String name) {
    running().signal(name, "CONT");
  }

  /** Ends the locator's process at once. The servers go on. */
  public void killLocator() {
    running().killLocator();
  }

  /** Starts the locator again, on its old port. */
  public void startLocator() {
    running().startLocator();
  }

  /** Stops every member and starts it again. The configuration and persistent data remain. */
  public void restart() {
    running().restart();
  }

  /** What a running server has logged so far. */
  public String log(String server) {
    return running().server(server).log();
  }

  @Override
  public synchronized void close() {
    if (members != null) {
      discard();
      try {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
      } catch (IllegalStateException exiting) {
        return;
      }
    }
  }

  private void discard() {
    ClusterMembers running = members;
    members = null;
    if (running != null) {
      running.discard();
    }
  }
}
