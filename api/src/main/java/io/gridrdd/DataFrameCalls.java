package io.gridrdd;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.sql.codec.DatasetEncoders;
import io.gridrdd.internal.sql.source.GemFireSource;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;

/** Implements the {@link GridContext} methods that return a Dataset. */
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
}
