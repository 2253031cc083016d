package io.gridrdd.it.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.GridPermissionException;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.SecurityPlugins;
import io.gridrdd.it.support.StockClient;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.Serializable;
import org.apache.geode.cache.execute.FunctionService;
import org.apache.geode.security.NotAuthorizedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A request that one server passes on to another has the user's own rights, and no more. */
class SecuredRelayIT implements ClusterFixture {
  private static final String PASSWORD = SecurityPlugins.RightsByName.PASSWORD;

  @RegisterExtension
  static final GeodeCluster CLUSTER =
      TestClusters.dedicated(
          new ClusterOptions()
              .serverGroups("server1", "front")
              .serverGroups("server2", "back")
              .beforeServers("configure pdx --read-serialized=true")
              .property("security-manager", SecurityPlugins.RightsByName.class.getName())
              .property("security-post-processor", SecurityPlugins.PinHider.class.getName())
              .property("security-username", "admin")
              .property("security-password", PASSWORD)
              .property("validate-serializable-objects", "true"));

  record Card(int id, String pin) implements Serializable {}

  @Override
  public GeodeCluster testGrid() {
    return CLUSTER;
  }

  private GridContext as(String user) {
    return grid()
        .with("server.group", "front")
        .with("security.username", user)
        .with("security.password", PASSWORD);
  }

  /** A region whose data is all on the server that the client does not connect to. */
  private String regionInTheBack() {
    String region = newRegion("--type=PARTITION --total-num-buckets=3 --group=back");
    CLUSTER.gfsh(
        "create region --name="
            + region
            + " --type=PARTITION_PROXY --total-num-buckets=3 --group=front");
    as("write." + region).region(region, Integer.class, Card.class).put(1, new Card(1, "1234"));
    return region;
  }

  @Test
  void thePostProcessorSeesTheUser() {
    String region = regionInTheBack();

    assertThat(as("read." + region).gridRdd(region, Card.class).collect())
        .containsExactly(new Card(1, "****"));
    assertThat(as("admin").gridRdd(region, Card.class).collect())
        .containsExactly(new Card(1, "1234"));
  }

  @Test
  void aMissingPermissionIsAPermissionException() {
    String region = regionInTheBack();

    assertThatThrownBy(() -> as("write." + region).gridRdd(region, Card.class).count())
        .isExactlyInstanceOf(GridPermissionException.class)
        .hasMessageContaining("DATA:READ");
    assertThatThrownBy(
            () -> as("read." + region).region(region, Integer.class, Card.class).delete(1))
        .isExactlyInstanceOf(GridPermissionException.class)
        .hasMessageContaining("DATA:WRITE");
    assertThatThrownBy(
            () ->
                as("admin").with("security.password", "wrong").gridRdd(region, Card.class).count())
        .isExactlyInstanceOf(GridPermissionException.class)
        .hasMessageContaining("login failed");
    assertThat(as("write." + region).region(region, Integer.class, Card.class).delete(1)).isOne();
  }

  @Test
  void onlyMembersMayCallTheFunctionThatTakesRelayedRequests() {
    try (StockClient stock = StockClient.loggedInAs("read.a+write.a", CLUSTER)) {
      assertThatThrownBy(
              () -> FunctionService.onServer(stock.cache).execute("gridrdd-relay").getResult())
          .hasCauseInstanceOf(NotAuthorizedException.class);
    }
  }
}
