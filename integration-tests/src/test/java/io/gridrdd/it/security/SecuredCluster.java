package io.gridrdd.it.security;

import io.gridrdd.it.support.ChildProcess;
import io.gridrdd.it.support.SampleClasses;
import io.gridrdd.it.support.SecurityPlugins;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The cluster of {@link SecurityIT}, and the settings with which Spark reaches it. */
final class SecuredCluster {
  private static final String PASSWORD = SecurityPlugins.RightsByName.PASSWORD;

  /** One self-signed certificate, which is both the key store and the trust store. */
  private static final String STORE = newKeyStore();

  static final GeodeCluster CLUSTER =
      TestClusters.dedicated(
          new ClusterOptions()
              .servers(1)
              .serverJvmOptions(TestClusters.FLAGS_FOR_DELETING_PDX_KEYS)
              .classes(SampleClasses.Reading.class)
              .beforeServers("configure pdx --read-serialized=true")
              .property("security-manager", SecurityPlugins.RightsByName.class.getName())
              .property("security-post-processor", SecurityPlugins.PinHider.class.getName())
              .property("security-username", "admin")
              .property("security-password", PASSWORD)
              .property("validate-serializable-objects", "true")
              .property("ssl-enabled-components", "cluster,locator,server,jmx")
              .property("ssl-keystore", STORE)
              .property("ssl-keystore-password", PASSWORD)
              .property("ssl-truststore", STORE)
              .property("ssl-truststore-password", PASSWORD));

  private SecuredCluster() {}

  private static String newKeyStore() {
    String store =
        Path.of("target", "tls-" + UUID.randomUUID() + ".p12").toAbsolutePath().toString();
    ChildProcess.run(
            Map.of(),
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=ip:127.0.0.1,dns:localhost",
                "-keystore",
                store,
                "-storepass",
                PASSWORD))
        .succeeded();
    return store;
  }

  static Map<String, String> settingsOf(String user) {
    return Map.of(
        "spark.gemfire-grid.test",
        CLUSTER.locators(),
        "spark.gridrdd.ssl.keystore",
        STORE,
        "spark.gridrdd.ssl.keystore.password",
        PASSWORD,
        "spark.gridrdd.ssl.truststore",
        STORE,
        "spark.gridrdd.ssl.truststore.password",
        PASSWORD,
        "spark.gridrdd.security.username",
        user,
        "spark.gridrdd.security.password",
        PASSWORD);
  }
}
