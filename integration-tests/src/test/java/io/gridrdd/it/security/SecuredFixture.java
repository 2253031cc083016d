package io.gridrdd.it.security;

import io.gridrdd.GridContext;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.SecurityPlugins;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.testkit.GeodeCluster;
import java.io.Serializable;
import org.apache.spark.sql.SparkSession;

/** Gives tests access to {@link SecuredCluster}, as the administrator unless they name a user. */
interface SecuredFixture extends ClusterFixture, TableFixture {
  String PASSWORD = SecurityPlugins.RightsByName.PASSWORD;

  /** The cluster's PostProcessor hides the pin from everyone but the administrator. */
  record Card(int id, String pin) implements Serializable {}

  @Override
  default GeodeCluster testGrid() {
    return SecuredCluster.CLUSTER;
  }

  @Override
  default GridContext grid() {
    return GridContext.of(session());
  }

  @Override
  default SparkSession newSession() {
    return sessionAs("admin");
  }

  /**
   * A new session for a user, whose name lists its rights: see {@link
   * SecurityPlugins.RightsByName}.
   */
  default SparkSession sessionAs(String user) {
    SparkSession session = LocalSpark.session().newSession();
    SecuredCluster.settingsOf(user).forEach(session.conf()::set);
    session.conf().set("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog");
    session.conf().set("spark.gridrdd.ssl.components", "locator, server, jmx");
    return session;
  }

  default GridContext as(String user) {
    return grid().with("security.username", user).with("security.password", PASSWORD);
  }
}
