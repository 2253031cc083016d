package io.gridrdd.it.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.GridKryoRegistrator;
import io.gridrdd.GridOperations;
import io.gridrdd.SaveResult;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.model.GridKey;
import io.gridrdd.testkit.InMemoryGrid;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.Optional;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SerializationTest {
  @RegisterExtension final InMemoryGrid memory = new InMemoryGrid();

  record Line(@GridKey int id, LocalDate day, List<Integer> sizes, Map<String, Set<UUID>> tags)
      implements Serializable {}

  static class Bean implements Serializable {
    List<Object> items =
        List.of(
            List.of(1, 2),
            List.of(1, 2, 3).subList(0, 2),
            Stream.of(1, null).toList(),
            Set.of(1, 2, 3),
            Map.of(1, 2),
            Map.of(),
            Collections.unmodifiableList(new ArrayList<>(List.of(1))),
            Collections.unmodifiableMap(new HashMap<>(Map.of(1, 2))),
            Arrays.asList(1),
            Collections.emptyList(),
            SaveResult.of(1, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"KryoSerializer", "JavaSerializer"})
  void resultsSurviveAShuffleAndACollect(String serializer) {
    JavaSparkContext spark =
        LocalSpark.context(
            Map.of(
                "spark.serializer",
                "org.apache.spark.serializer." + serializer,
                "spark.kryo.registrator",
                GridKryoRegistrator.class.getName()));
    GridContext grid = memory.context(spark);
    memory.createPartitionedRegion("lines");
    List<Line> lines =
        List.of(
            new Line(1, LocalDate.EPOCH, List.of(1, 2), Map.of("a", Set.of(new UUID(1, 2)))),
            new Line(2, null, List.of(), Map.of()));

    assertThat(grid.from(spark.parallelize(lines, 2).repartition(2)).saveToGemFire("lines").rows())
        .isEqualTo(2);
    assertThat(grid.gridRdd("lines", Line.class).repartition(3).collect())
        .containsExactlyInAnyOrderElementsOf(lines);
    assertThat(grid.gridRdd("lines", Map.class).repartition(3).map(Map::size).collect())
        .containsExactly(4, 4);
    GridOperations<Integer> keys = grid.from(spark.parallelize(List.of(1, 9)));
    assertThat(keys.leftJoinWithRegion("lines", Line.class).repartition(2).collectAsMap())
        .isEqualTo(Map.of(1, Optional.of(lines.get(0)), 9, Optional.empty()));
    assertThat(
            keys.zipWithGridSql("lines", Line.class, "id = ?", id -> List.of(id))
                .repartition(2)
                .collectAsMap())
        .isEqualTo(Map.of(1, List.of(lines.get(0)), 9, List.of()));
    if (serializer.startsWith("Kryo")) {
      assertThat(
              spark.parallelize(List.of(1)).map(unused -> new Bean()).repartition(2).first().items)
          .isEqualTo(new Bean().items);
    }
  }

  @Test
  void settingsComeFromTheSession() {
    SparkSession session = LocalSpark.session().newSession();
    memory.createReplicatedRegion("names");
    session.conf().set("spark.gemfire-grid.main", memory.locators());
    session.conf().set("spark.gridrdd.split.count", "3");
    assertThat(GridContext.of(session).gridRdd("names", String.class).getNumPartitions())
        .isEqualTo(6);
    session.conf().set("spark.gridrdd.spilt.count", "3");
    assertThatThrownBy(() -> GridContext.of(session))
        .hasMessageContaining("Did you mean split.count?");
  }
}
