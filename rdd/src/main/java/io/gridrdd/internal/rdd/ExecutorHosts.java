package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.Server;
import java.util.List;
import java.util.Set;
import org.apache.spark.SparkContext;

/** Chooses the preferred location of a task that reads from a server. It is used on the driver. */
public final class ExecutorHosts {
  private ExecutorHosts() {}

  /**
   * Returns the server's host if an executor is running there, and otherwise an empty list. Spark
   * delays a task that prefers a host without an executor: for {@code spark.locality.wait} on a
   * cluster, and for ever in local mode. The driver does not count as an executor, so in local mode
   * no task has a preference.
   */
  public static List<String> preferredFor(Server server, SparkContext spark) {
    return preferredFor(
        server.address().host(),
        spark.env().blockManager().blockManagerId().hostPort(),
        ScalaBridge.toJava(spark.getExecutorMemoryStatus()).keySet());
  }

  /** Decides from the {@code host:port} of each block manager, one of which is the driver's. */
  static List<String> preferredFor(String host, String driver, Set<String> blockManagers) {
    boolean hasExecutor =
        blockManagers.stream()
            .anyMatch(hostPort -> !hostPort.equals(driver) && hostPort.startsWith(host + ":"));
    return hasExecutor ? List.of(host) : List.of();
  }
}
