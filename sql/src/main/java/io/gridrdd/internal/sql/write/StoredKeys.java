package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.rdd.SparkTask;
import io.gridrdd.internal.rdd.SplitsRdd;
import io.gridrdd.internal.rdd.WriteJob;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.sql.scan.EntryScan;
import io.gridrdd.internal.sql.scan.ScanMetrics;
import io.gridrdd.internal.sql.scan.TableRead;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;

/** The last step of an overwrite: removing the table's rows that it did not write. */
final class OverwriteCleanup {
  private OverwriteCleanup() {}

  static void remove(TableSpec table, PlannedRegion region, JavaRDD<Object> keptKeys) {
    SparkContext spark = keptKeys.context();
    JavaRDD<String> stored =
        table.wantedClass() == Object.class
            ? SplitsRdd.pages(spark, region, new ScanOutput.Rows(true, Projection.NOTHING))
                .flatMap(OverwriteCleanup::keysOf)
            : keysOfItsClass(spark, table);
    // The subtraction shuffles, so every key is listed before the first is removed.
    WriteJob.<String>delete(
            table.grids(),
            region.path(),
            key -> new RawValue(key.getBytes(StandardCharsets.ISO_8859_1)))
        .run(stored.subtract(keptKeys.map(key -> text(ScalarWriter.toBytes(key)))), region.path());
  }

  /** Turns a key's bytes into a string, because Spark cannot hash or compare arrays. */
  private static String text(byte[] key) {
    return new String(key, StandardCharsets.ISO_8859_1);
  }

  private static Iterator<String> keysOf(Page page) {
    List<String> keys = new ArrayList<>();
    for (PageRows row = page.rows(); row.advance(); ) {
      keys.add(text(row.key().readRest()));
    }
    return keys.iterator();
  }

  private static JavaRDD<String> keysOfItsClass(SparkContext spark, TableSpec table) {
    TableRead read =
        new TableRead(
            table,
            Condition.always(),
            new ScanOutput.Rows(true, Projection.WHOLE),
            table.columns(),
            Integer.MAX_VALUE);
    ReadPlan plan = read.plan();
    return SplitsRdd.of(
        spark,
        cores -> read.splits(plan, 0, cores),
        (split, job) -> {
          SparkTask task = job.reader();
          EntryScan scan = new EntryScan(read, plan.region(), split, 0, new ScanMetrics(task));
          task.onEnd(scan::close);
          return Stream.generate(() -> scan)
              .takeWhile(EntryScan::advance)
              .map(at -> text(at.row().key().readRest()))
              .iterator();
        });
  }
}
