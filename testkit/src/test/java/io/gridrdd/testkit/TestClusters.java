package io.gridrdd.testkit;

/** Runs one cluster at a time, and shares it between the test classes that can use the same. */
final class TestClusters {
  static final String[] TO_DELETE_PDX_KEYS = {
    "--add-opens=java.base/java.util=ALL-UNNAMED",
    "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED"
  };

  private static GeodeCluster shared;

  private TestClusters() {}

  /** Two servers with Geode's defaults, whose members must not be stopped. */
  static synchronized GeodeCluster shared() {
    if (shared == null) {
      shared =
          new GeodeCluster(
                  new ClusterOptions()
                      .classes(ServerSide.class, ApplicationCallbacks.class)
                      .serverJvmOptions(TO_DELETE_PDX_KEYS)
                      .property("off-heap-memory-size", "64m")
                      .beforeServers("configure pdx --disk-store=DEFAULT"))
              .start();
    }
    return shared;
  }

  /** A cluster for one test class, not yet started. */
  static synchronized GeodeCluster own(ClusterOptions options) {
    if (shared != null) {
      shared.close();
      shared = null;
    }
    return new GeodeCluster(options.classes(ServerSide.class));
  }
}
