package io.gridrdd.it.support;

import io.gridrdd.sql.GridExtensions;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** One local Spark for all tests of a JVM, with task retries off. */
public final class LocalSpark {
  private static SparkSession session;
  private static Map<String, String> settingsInForce;

  private LocalSpark() {}

  public static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  public static SparkSession session() {
    return session(Map.of());
  }

  /** Starts Spark again if it runs with other settings. */
  public static synchronized SparkSession session(Map<String, String> settings) {
    if (session != null && !settings.equals(settingsInForce)) {
      session.stop();
      session = null;
    }
    if (session == null) {
      SparkConf conf =
          new SparkConf()
              .setMaster("local[2]")
              .setAppName("test")
              .set("spark.ui.enabled", "false")
              .set("spark.driver.host", "127.0.0.1")
              .set("spark.sql.shuffle.partitions", "2")
              // Many tests run the same plans, and the default keeps only 100 generated classes.
              .set("spark.sql.codegen.cache.maxEntries", "5000")
              .set("spark.sql.warehouse.dir", "target/warehouse-" + UUID.randomUUID());
      settings.forEach(conf::set);
      session = SparkSession.builder().config(conf).getOrCreate();
      settingsInForce = settings;
    }
    return session;
  }

  public static JavaSparkContext context(Map<String, String> settings) {
    return JavaSparkContext.fromSparkContext(session(settings).sparkContext());
  }

  /** A new session of the same Spark that has GridRDD's extensions. */
  public static synchronized SparkSession sessionWithExtensions() {
    SparkSession plain = session();
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
    SparkSession extended =
        SparkSession.builder().withExtensions(new GridExtensions()).getOrCreate();
    SparkSession.setDefaultSession(plain);
    return extended;
  }
}
