package io.gridrdd.it.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.gridrdd.internal.rdd.ScalaBridge;
import java.util.Map;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;

/**
 * A DataFrame's mergeInto(), which Spark 3.5 lacks, and which is therefore called by reflection.
 */
interface FrameMergeContract extends ExtensionFixture {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  default void anEmptyRegionTakesTheColumnsThatAMergeInserts(boolean namesItsColumns)
      throws Exception {
    assumeFalse(session().version().startsWith("3."));
    String region = newRegion();
    Dataset<Row> source = sql("select 7 key_column, 2L n");
    for (int round = 0; round < 2; round++) {
      Object merge =
          MethodUtils.invokeMethod(
              source,
              "mergeInto",
              region,
              functions.col(region + ".key_column").equalTo(source.col("key_column")));
      merge =
          MethodUtils.invokeMethod(
              MethodUtils.invokeMethod(merge, "whenMatched"),
              "update",
              assignments(Map.of("n", functions.col(region + ".n").plus(1))));
      Object otherwise = MethodUtils.invokeMethod(merge, "whenNotMatched");
      MethodUtils.invokeMethod(
          namesItsColumns
              ? MethodUtils.invokeMethod(
                  otherwise,
                  "insert",
                  assignments(Map.of("key_column", source.col("key_column"), "n", source.col("n"))))
              : MethodUtils.invokeMethod(otherwise, "insertAll"),
          "merge");
    }
    assertThat(rows("table %s", region)).containsExactly("7,3");
    assertThat(sql("table %s", region).schema().simpleString())
        .isEqualTo("struct<key_column:int,n:bigint>");
  }

  private static Object assignments(Map<String, org.apache.spark.sql.Column> values) {
    return scala.collection.immutable.Map$.MODULE$.apply(
        ScalaBridge.toScala(
            values.entrySet().stream()
                .map(value -> new Tuple2<>(value.getKey(), value.getValue()))
                .toList()));
  }
}
