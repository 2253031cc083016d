package io.gridrdd.spi;

import java.util.Properties;

/**
 * Adjusts the properties of GridRDD's Geode client, on the driver and on each executor. Use it for
 * Geode properties that have no GridRDD setting.
 *
 * <pre>{@code
 * public final class ModernTls implements DistributedSystemInitializer {
 *   public void configure(String gridId, Properties properties) {
 *     properties.setProperty("ssl-protocols", "TLSv1.3");
 *   }
 * }
 * }</pre>
 *
 * <p>To register an implementation, give it a public constructor without parameters, and put its
 * class name in the file {@code META-INF/services/io.gridrdd.spi.DistributedSystemInitializer} in
 * the job's jar.
 */
public interface DistributedSystemInitializer {
  /**
   * Changes the properties before a JVM first connects to a grid. It is called again for each other
   * user or set of connection settings. Grids whose properties end up equal share one Geode client.
   *
   * <p>An exception that this method throws fails the action or the task that needed the
   * connection. Properties that Geode rejects fail it with a {@link io.gridrdd.GridException}.
   *
   * @param gridId the {@code <id>} of the grid's {@code spark.gemfire-grid.<id>} setting, in lower
   *     case
   * @param properties the Geode properties that GridRDD derived from its settings, to be changed in
   *     place
   */
  void configure(String gridId, Properties properties);
}
