package io.gridrdd.it.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.Iterators;
import io.gridrdd.TypedRegion;
import io.gridrdd.it.support.TableFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.DeterministicLevel;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A repartition by count must not mix the rows of two scans, as after a lost executor. */
interface RepartitionContract extends TableFixture {
  private String tableOfManyRows(String columns) {
    String table = "grid." + newName();
    sql(
        "create table %s using row options (buckets '3') as select %s from range(60)",
        table, columns);
    return table;
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "id, array(id) nested"})
  default void sparkKnowsThatATablesRowsMayComeInAnotherOrder(String columns) {
    Dataset<Row> table = session().table(tableOfManyRows(columns));
    for (RDD<?> rows : List.of(table.rdd(), table.where("id % 2 = 0").queryExecution().toRdd())) {
      assertThat(rows.outputDeterministicLevel()).isEqualTo(DeterministicLevel.UNORDERED());
    }
    assertThat(table.groupBy("id").count().rdd().outputDeterministicLevel())
        .isEqualTo(DeterministicLevel.UNORDERED());
  }

  /** The table gets a row before each task, so no second scan equals the first. */
  @ParameterizedTest
  @ValueSource(strings = {"rdd", "repartition", "hint"})
  default void aLostExecutorNeitherLosesNorDoublesARow(String way) {
    String region = regionOf(IntStream.range(100, 160).boxed().toArray());
    Dataset<Row> table = reader(region).load();
    JavaRDD<Row> dealt =
        switch (way) {
          case "rdd" -> table.toJavaRDD().repartition(8);
          case "repartition" -> table.repartition(8).toJavaRDD();
          default -> table.hint("repartition", 8).toJavaRDD();
        };
    assertThat(dealt.rdd().outputDeterministicLevel())
        .isEqualTo(DeterministicLevel.INDETERMINATE());
    TypedRegion<Integer, Integer> entries = grid().region(region, Integer.class, Integer.class);
    SharedWithTasks.values = new Object[] {entries};
    JavaRDD<Integer> values =
        dealt.mapPartitions(
            rows -> {
              addRowsBeforeTheLoss();
              LostShuffles.failLastTaskOnce();
              return Iterators.transform(rows, row -> row.<Integer>getAs("value_column"));
            });
    List<Integer> collected = new ArrayList<>();
    Throwable failure = catchThrowable(() -> collected.addAll(values.collect()));
    if (failure == null) {
      assertThat(collected)
          .doesNotHaveDuplicates()
          .containsAll(IntStream.range(100, 160).boxed().toList());
    } else {
      assertThat(failure).hasMessageContaining("indeterminate");
    }
  }

  @SuppressWarnings("unchecked")
  private static void addRowsBeforeTheLoss() {
    int partition = TaskContext.get().partitionId();
    ((TypedRegion<Integer, Integer>) SharedWithTasks.values[0]).put(-1 - partition, partition);
  }
}
