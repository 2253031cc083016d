package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.Server;
import java.util.List;
import org.apache.spark.SparkContext;

/** Decides where a task that reads from a server would best run. For the driver only. */
public final class ExecutorHosts {
  private ExecutorHosts() {}

  /**
   * The server's host if an executor runs there now, and otherwise none. Spark would hold a task
   * back for a host without one: for {@code spark.locality.wait} on a cluster, and for ever in
   * local mode. The driver does not count, so in local mode no task has a preference.
   */
  public static List<String> preferredFor(Server server, SparkContext spark) {
    String host = server.address().host();
    String driver = spark.env().blockManager().blockManagerId().hostPort();
    boolean hasExecutor =
        ScalaBridge.toJava(spark.getExecutorMemoryStatus()).keySet().stream()
            .anyMatch(hostPort -> !hostPort.equals(driver) && hostPort.startsWith(host + ":"));
    return hasExecutor ? List.of(host) : List.of();
  }
}
