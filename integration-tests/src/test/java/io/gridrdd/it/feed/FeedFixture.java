package io.gridrdd.it.feed;

import io.gridrdd.Changes;
import io.gridrdd.TypedRegion;
import io.gridrdd.it.support.TableFixture;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.DataStreamReader;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.apache.spark.sql.streaming.Trigger;

/** What tests of the change feed have in common. */
interface FeedFixture extends TableFixture {
  /** Makes the grid forget the deletes so far. */
  void collectTombstones();

  default TypedRegion<Integer, String> texts(String region) {
    return grid().region(region, Integer.class, String.class);
  }

  default Changes<Integer, String> changesOf(String region) {
    return grid().changes(region, Integer.class, String.class);
  }

  default DataStreamReader streamReader() {
    return session().readStream().format("gemfire");
  }

  /** Runs a stream until it has caught up, and returns the rows of each batch that had any. */
  default List<List<String>> drain(Dataset<Row> stream, Path checkpoint) throws Exception {
    List<List<String>> batches = new CopyOnWriteArrayList<>();
    VoidFunction2<Dataset<Row>, Long> collect = (batch, id) -> batches.add(rows(batch));
    runOnce(stream.writeStream().foreachBatch(collect), checkpoint).start().awaitTermination();
    return batches.stream().filter(batch -> !batch.isEmpty()).toList();
  }

  default DataStreamWriter<Row> runOnce(DataStreamWriter<Row> writer, Path checkpoint) {
    return writer
        .option("checkpointLocation", checkpoint.toString())
        .trigger(Trigger.AvailableNow());
  }
}
