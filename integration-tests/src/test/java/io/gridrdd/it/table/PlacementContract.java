package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.it.support.CallLog;
import io.gridrdd.it.support.TableFixture;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;

/** A zip on a table's key or partitioning columns goes only to where those rows are. */
interface PlacementContract extends TableFixture {
  record Line(long order, int number, String shop) implements Serializable {}

  private String lines(String options) {
    String table = newTable("`order` int, number int, shop string", "buckets '6', " + options);
    sql("insert into %s select id div 3 - 50, id %% 3, 's' || id %% 5 from range(300)", table);
    return regionNameOf(table);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "partition_by 'order'",
        "partition_by 'shop,order', `primary.key.column.name` 'order,number,shop'"
      })
  default void aZipOnPartitioningColumnsReadsOnlyTheirBuckets(String options) {
    String region = lines(options);
    List<Line> all = grid().gridRdd(region, Line.class).mapByFieldNames().collect();
    try (CallLog calls = new CallLog(testGrid())) {
      Function<List<Long>, List<Tuple2<Long, List<Line>>>> zip =
          orders ->
              calls
                  .context()
                  .from(rdd(orders))
                  .mapByFieldNames()
                  .zipWithGridSql(
                      region,
                      Line.class,
                      "\"order\" = ? and shop in ?",
                      order -> List.of(order, List.of("s1", "s2")))
                  .collect();
      List<Long> orders =
          LongStream.concat(LongStream.range(-52, 52), LongStream.of(Long.MAX_VALUE))
              .boxed()
              .toList();
      assertThat(zip.apply(orders))
          .hasSameSizeAs(orders)
          .allSatisfy(
              pair ->
                  assertThat(pair._2())
                      .containsExactlyInAnyOrderElementsOf(
                          all.stream()
                              .filter(
                                  line -> line.order() == pair._1() && line.shop().matches("s[12]"))
                              .toList()));
      assertThat(
              calls.of(() -> zip.apply(List.of(-7L))).stream()
                  .filter(
                      call ->
                          call.request() instanceof ScanRequest scan
                              && !scan.selection().parameterSets().isEmpty())
                  .flatMap(call -> ((ScanRequest) call.request()).slices().stream()))
          .hasSizeBetween(1, 2);
    }
  }

  @Test
  default void aZipOnATablesKeyLooksItUp() {
    String region = lines("`primary.key.column.name` 'order'");
    try (CallLog calls = new CallLog(testGrid())) {
      JavaRDD<Integer> counts =
          calls
              .context()
              .from(rdd(List.of(-7, 7, 700)))
              .mapByFieldNames()
              .zipWithGridSql(region, Line.class, "\"order\" = ?", order -> List.of(order))
              .map(pair -> pair._2().size());
      counts.partitions();
      assertThat(
              calls.of(() -> assertThat(counts.collect()).containsExactly(1, 1, 0)).stream()
                  .mapToLong(CallLog.Call::scanned)
                  .sum())
          .isEqualTo(2);
    }
  }

  @Test
  default void aZipFindsARowWhosePartitioningColumnWasChangedInPlace() {
    String region = lines("partition_by 'order'");
    Function<Long, Integer> matches =
        order ->
            grid()
                .from(rdd(List.of(order)))
                .mapByFieldNames()
                .zipWithGridSql(region, Line.class, "\"order\" = ?", each -> List.of(each))
                .map(pair -> pair._2().size())
                .first();
    assertThat(matches.apply(7L)).isEqualTo(3);
    String key =
        grid()
            .gridRdd(region, Line.class)
            .mapByFieldNames()
            .where("\"order\" = 8")
            .withKeys(String.class)
            .keys()
            .first();
    grid().region(region, String.class, Line.class).put(key, new Line(7, 9, "s1"));
    assertThat(matches.apply(7L)).isEqualTo(4);
    assertThat(matches.apply(8L)).isEqualTo(2);

    SparkSession grouping = newSession();
    grouping.conf().set("spark.sql.sources.v2.bucketing.enabled", "true");
    grouping.conf().set("spark.sql.autoBroadcastJoinThreshold", "-1");
    String join =
        "select count(*) from grid.%1$s a join grid.%1$s b using (`order`)".formatted(region);
    assertThatThrownBy(() -> grouping.sql(join).collect())
        .hasMessageContainingAll("has [7] in [order]", "changed it in place");
  }
}
