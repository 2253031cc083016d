package io.gridrdd.it.support;

import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import io.gridrdd.testkit.MemberClassArchive;

/** Runs one cluster at a time, and shares it between the test classes that can use the same. */
public final class TestClusters {
  public static final String[] FLAGS_FOR_DELETING_PDX_KEYS = {
    "--add-opens=java.base/java.util=ALL-UNNAMED",
    "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED"
  };

  private static final Class<?>[] SERVER_CLASSES = {
    RegionPlugins.class, SecurityPlugins.class, ServerKeys.class, ServerProbe.class
  };

  private static GeodeCluster shared;

  private TestClusters() {}

  /** Two servers with Geode's defaults, whose members must not be stopped. */
  public static synchronized GeodeCluster shared() {
    if (shared == null) {
      shared =
          new GeodeCluster(
                  MemberClassArchive.applyTo(new ClusterOptions())
                      .classes(SERVER_CLASSES)
                      .classes(ApplicationCallbacks.class)
                      .serverJvmOptions(FLAGS_FOR_DELETING_PDX_KEYS)
                      .property("off-heap-memory-size", "64m")
                      .beforeServers("configure pdx --disk-store=DEFAULT"))
              .start();
    }
    return shared;
  }

  /** A cluster for one test class, not yet started. */
  public static synchronized GeodeCluster dedicated(ClusterOptions options) {
    if (shared != null) {
      shared.close();
      shared = null;
    }
    return new GeodeCluster(MemberClassArchive.applyTo(options).classes(SERVER_CLASSES));
  }
}
