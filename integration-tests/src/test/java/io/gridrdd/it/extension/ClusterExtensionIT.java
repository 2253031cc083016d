package io.gridrdd.it.extension;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.GridContext;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.it.support.SharedClusterFixture;
import org.junit.jupiter.api.Test;

class ClusterExtensionIT implements ExtensionContract, SharedClusterFixture {
  record Resident(long id, String name, Address address) {}

  @Test
  @SuppressWarnings("deprecation")
  void theResultOfOqlIsRegisteredAndQueried() {
    String region =
        regionOf(
            new Resident(101, "a", new Address("Oslo", 1)),
            new Resident(1, "b", new Address("Rome", 2)));
    GridContext.of(session())
        .gemfireOQL("SELECT iter.name, iter.address.city, iter.id FROM /" + region + " iter")
        .registerTempTable("person");
    assertThat(rows("SELECT * FROM person WHERE id > 100")).containsExactly("a,Oslo,101");
  }
}
