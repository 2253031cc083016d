package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.gridrdd.GridStreams;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.Shop;
import io.gridrdd.it.support.TableFixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.streaming.Durations;
import org.apache.spark.streaming.api.java.JavaStreamingContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

interface StreamContract extends TableFixture {
  private Dataset<Row> wordsIn(Path folder) {
    return session().readStream().option("maxFilesPerTrigger", "1").text(folder.toString());
  }

  private StreamingQuery start(Dataset<Row> rows, String mode, String region, Path checkpoint)
      throws TimeoutException {
    return rows.writeStream()
        .format("gemfire")
        .outputMode(mode)
        .option("region.path", region)
        .option("primary.key.column.name", "value")
        .option("batch.size", "1")
        .option("checkpointLocation", checkpoint.toString())
        .start();
  }

  @Test
  default void aQueryThatDiesInABatchEndsUpExactlyRightAfterARestart(
      @TempDir Path input, @TempDir Path checkpoint) throws Exception {
    String region = newRegion();
    SharedWithTasks.values = new Object[] {"c"};
    session()
        .udf()
        .register(
            "fragile",
            (UDF1<String, String>)
                word -> {
                  assertThat(word).isNotEqualTo(SharedWithTasks.values[0]);
                  return word;
                },
            DataTypes.StringType);
    Dataset<Row> counts =
        wordsIn(input).groupBy("value").count().selectExpr("fragile(value) value", "count");
    Files.writeString(input.resolve("1"), "a\nb\na");
    StreamingQuery first = start(counts, "update", region, checkpoint);
    first.processAllAvailable();
    Files.move(Files.writeString(input.resolve("_2"), "a\nb\nc\nd"), input.resolve("2"));
    assertThatThrownBy(first::processAllAvailable).isInstanceOf(StreamingQueryException.class);

    SharedWithTasks.values = new Object[] {""};
    StreamingQuery second = start(counts, "update", region, checkpoint);
    second.processAllAvailable();
    second.stop();
    assertThat(rows(reader(region).load())).containsExactly("a,3", "b,2", "c,1", "d,1");
  }

  @Test
  default void aStreamSeesTheCurrentRowsOfAJoinedRegion(
      @TempDir Path input, @TempDir Path checkpoint) throws Exception {
    String rates = regionOf("old");
    String region = newRegion();
    StreamingQuery query =
        start(wordsIn(input).crossJoin(reader(rates).load()), "append", region, checkpoint);
    for (String word : List.of("a", "b")) {
      Files.move(Files.writeString(input.resolve("_" + word), word), input.resolve(word));
      query.processAllAvailable();
      put(rates, "new");
    }
    query.stop();
    assertThat(rows(reader(region).load())).containsExactly("a,old", "b,new");
  }

  @Test
  @SuppressWarnings("deprecation")
  default void aDStreamIsSavedBatchByBatch() {
    String region = newRegion();
    JavaStreamingContext streams =
        new JavaStreamingContext(LocalSpark.context(), Durations.milliseconds(200));
    GridStreams.saveToGemFire(
        grid(),
        streams.queueStream(
            new LinkedList<>(List.of(rdd(Shop.products(3)), rdd(Shop.products(5))))),
        region);
    streams.start();
    try {
      await()
          .atMost(Duration.ofSeconds(30))
          .until(() -> grid().gridRdd(region, Shop.Product.class).count() == 5);
    } finally {
      streams.stop(false, true);
    }
  }

  @Test
  default void aStreamsColumnsGoIntoATableByName(@TempDir Path input, @TempDir Path checkpoint)
      throws Exception {
    String table = "grid." + newName();
    sql(
        "create table %s (word string, loud string) using gemfire options"
            + " (`primary.key.column.name` 'word')",
        table);
    Files.writeString(input.resolve("1"), "a");
    StreamingQuery query =
        wordsIn(input)
            .selectExpr("upper(value) loud", "value word")
            .writeStream()
            .option("checkpointLocation", checkpoint.toString())
            .toTable(table);
    query.processAllAvailable();
    query.stop();
    assertThat(rows("select * from %s", table)).containsExactly("a,A");
  }
}
