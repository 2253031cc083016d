package io.gridrdd.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.apache.spark.sql.streaming.Trigger;

/** Streams the rows of a DataFrame as one batch, with the partitions that they have. */
public final class OneBatch {
  private OneBatch() {}

  public static DataStreamWriter<Row> of(Dataset<Row> rows) {
    try {
      Path folder = Files.createTempDirectory(Path.of("target"), "stream").toAbsolutePath();
      rows.write().parquet(folder.resolve("input").toString());
      return rows.sparkSession()
          .readStream()
          .schema(rows.schema())
          .parquet(folder.resolve("input").toString())
          .writeStream()
          .option("checkpointLocation", folder.resolve("checkpoint").toString())
          .trigger(Trigger.AvailableNow());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
