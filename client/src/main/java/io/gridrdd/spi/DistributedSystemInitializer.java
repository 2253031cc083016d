package io.gridrdd.spi;

import java.util.Properties;

/**
 * Adjusts the properties of GridRDD's Geode client, on the driver and on each executor. Name an
 * implementation in {@code META-INF/services/io.gridrdd.spi.DistributedSystemInitializer}.
 */
public interface DistributedSystemInitializer {
  /**
   * Runs before a JVM first connects to a grid. Grids that end up with equal properties share a
   * client.
   *
   * @param properties Geode's properties, such as {@code ssl-protocols}, as the settings left them
   */
  void configure(String gridId, Properties properties);
}
