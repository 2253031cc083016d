package io.gridrdd.it.security;

import io.gridrdd.GridContext;
import io.gridrdd.GridException;
import io.gridrdd.GridRDD;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Reads, writes and fails a login, then prints all that could show a secret. */
public final class SecretLeakJob {
  private SecretLeakJob() {}

  public static void main(String[] args) throws IOException {
    SparkSession session = SparkSession.builder().getOrCreate();
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    GridContext grid = GridContext.of(session);
    System.out.println(
        "saved "
            + grid.from(spark.parallelize(List.of(1, 2)))
                .saveToGemFire(args[0], key -> new Tuple2<>(key, "v"))
                .rows());
    GridRDD<String> values = grid.gridRdd(args[0], String.class);
    System.out.println(
        "read " + values.collect() + grid + values + values.toDebugString() + grid.from(values));
    Map<String, String> options =
        Map.of(
            "region.path",
            args[0],
            "key.class",
            "java.lang.Integer",
            "security.username",
            "admin",
            "security.password",
            spark.getConf().get("spark.gridrdd.security.password"));
    session
        .sql("select 3 key_column, 'w' value_column")
        .write()
        .format("gemfire")
        .options(options)
        .mode("append")
        .save();
    Dataset<Row> rows = session.read().format("gemfire").options(options).load();
    rows.explain(true);
    System.out.println("rows " + rows.collectAsList().size());
    try {
      grid.with(
              "security.password",
              "wrong " + spark.getConf().get("spark.gridrdd.security.password"))
          .gridRdd(args[0], String.class)
          .count();
    } catch (GridException refused) {
      refused.printStackTrace(System.out);
    }
    for (String page :
        List.of(
            "/environment/",
            "/jobs/",
            "/stages/",
            "/SQL/",
            "/api/v1/applications/" + spark.sc().applicationId() + "/sql",
            "/api/v1/applications/" + spark.sc().applicationId() + "/environment")) {
      try (InputStream html = URI.create(spark.sc().uiWebUrl().get() + page).toURL().openStream()) {
        System.out.println(new String(html.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    spark.stop();
  }
}
