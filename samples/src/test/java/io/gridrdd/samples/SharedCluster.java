package io.gridrdd.samples;

import io.gridrdd.testkit.GeodeCluster;

/**
 * The one Geode cluster that this module's integration tests share. They run in alphabetical order,
 * so {@link RunScriptIT} comes last, and stops this cluster before its samples start their own.
 */
final class SharedCluster {
  private static final GeodeCluster CLUSTER = new GeodeCluster();

  private SharedCluster() {}

  /** Returns the cluster, and starts it if this is its first use. */
  static GeodeCluster running() {
    return CLUSTER.start();
  }

  static void stop() {
    CLUSTER.close();
  }
}
