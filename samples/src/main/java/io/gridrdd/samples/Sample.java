package io.gridrdd.samples;

import java.io.PrintStream;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** A sample that {@link Main} can run. */
interface Sample {
  /** The gfsh commands that make the regions which it needs. */
  List<String> setUp();

  /** Runs it, and says whether its results are right. */
  boolean run(SparkSession spark, PrintStream out);
}
