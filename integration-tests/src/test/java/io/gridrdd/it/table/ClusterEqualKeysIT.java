package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.it.support.ServerKeys;
import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.TableFixture;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two keys of an application's class may be equal although their bytes differ. */
class ClusterEqualKeysIT implements TableFixture, SharedClusterFixture {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anOverwriteKeepsTheRowOfAnEqualKey(boolean hasVersions) {
    String region =
        newRegion(
            "--type=PARTITION --total-num-buckets=3 --enable-concurrency-checks=" + hasVersions);
    grid()
        .region(region, ServerKeys.Labelled.class, OldPerson.class)
        .put(
            Map.of(
                new ServerKeys.Labelled(1, "old"),
                new OldPerson(1),
                new ServerKeys.Labelled(2, "old"),
                new OldPerson(2)));
    writer(sql("select 1 number, 'new' label, 10L id"), region, "number,label")
        .mode("overwrite")
        .save();
    assertThat(rows(reader(region).load())).containsExactly("10");
  }
}
