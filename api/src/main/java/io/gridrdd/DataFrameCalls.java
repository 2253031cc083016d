package io.gridrdd;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.rdd.WriteJob;
import io.gridrdd.internal.sql.schema.DatasetEncoders;
import io.gridrdd.internal.sql.source.GemFireSource;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.sql.write.DataFrameSaver;
import java.util.Map;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;

/** Implements the {@link GridContext} methods that return a Dataset or save a DataFrame. */
record DataFrameCalls(SparkSession spark, ConfiguredGrids grids) {
  private Map<String, String> optionsFor(String region) {
    Map<String, String> options = grids.toOptions();
    options.put(TableOptions.REGION, region);
    return options;
  }

  <T> Dataset<T> dataset(String region, Class<T> type) {
    Encoder<T> encoder = DatasetEncoders.encoderOf(type);
    return spark
        .read()
        .format(GemFireSource.NAME)
        .options(optionsFor(region))
        .option(TableOptions.VALUE_CLASS, type.getName())
        .load()
        .as(encoder);
  }

  Dataset<Row> continuousQuery(String query) {
    try {
      // Checks that the text is a query before spark.sql gets it, because spark.sql would
      // immediately execute a command such as DROP TABLE.
      spark.sessionState().sqlParser().parseQuery(query);
    } catch (ParseException e) {
      throw new GridException(
          "A continuous query must be a SELECT in Spark's SQL. " + e.getMessage(), e);
    }
    Dataset<Row> result = spark.sql(query);
    if (!result.isStreaming()) {
      throw new GridException(
          "The continuous query reads no stream. Select from a stream table, or run it once with"
              + " spark.sql.");
    }
    return result;
  }

  GridFrameOperations operationsOf(Dataset<Row> frame) {
    return new GridFrameOperations() {
      @Override
      public SaveResult saveToGemFire(String region, Function<Row, ?> toKey) {
        return saveToGemFire(region, toKey, Map.of());
      }

      @Override
      public SaveResult saveToGemFire(
          String region, Function<Row, ?> toKey, Map<String, String> options) {
        WriteJob.Totals totals =
            DataFrameSaver.save(
                TableSpec.of(
                    spark, TableOptions.of(optionsFor(region)).with(options), frame.schema(), null),
                frame,
                toKey);
        return SaveResult.of(totals.rows(), totals.bytes());
      }
    };
  }
}
