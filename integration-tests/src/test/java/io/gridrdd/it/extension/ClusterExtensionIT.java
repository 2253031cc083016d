package io.gridrdd.it.extension;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.GridContext;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.it.support.SharedClusterFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterExtensionIT implements ExtensionContract, SharedClusterFixture {
  record Resident(long id, String name, Address address) {}

  @Test
  void aKafkaStreamTableReadsARealBroker(@TempDir Path folder) throws Exception {
    try (KafkaBroker broker = new KafkaBroker(folder)) {
      sql("select explode(array('ann,home', 'bo,about')) value")
          .coalesce(1)
          .write()
          .format("kafka")
          .option("kafka.bootstrap.servers", broker.address())
          .option("topic", "streamTopic")
          .save();
      sql(
          "create stream table streamTable (userId string, clickStreamLog string) using"
              + " kafka_stream options (storagelevel 'MEMORY_AND_DISK_SER_2', kafkaParams"
              + " 'bootstrap.servers->%s;auto.offset.reset->smallest;group.id->myGroupId', topics"
              + " 'streamTopic:01')",
          broker.address());
      assertThat(resultOf(sql("select * from streamTable"), "append", 2))
          .containsExactly("ann,home", "bo,about");
      sql("drop table streamTable");
    }
  }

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
