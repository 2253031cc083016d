package io.gridrdd.internal.sql.write;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterators;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionRules;
import io.gridrdd.internal.rdd.JobFailures;
import io.gridrdd.internal.rdd.ProjectedRead;
import io.gridrdd.internal.rdd.RddAncestry;
import io.gridrdd.internal.rdd.UserCode;
import io.gridrdd.internal.rdd.WriteJob;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.sql.schema.SaveBackCheck;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.RegionTable;
import io.gridrdd.internal.sql.table.SchemaInference;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.WriteRequest;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Saves a DataFrame to a region, in any of the four modes. */
public final class DataFrameSaver {
  private DataFrameSaver() {}

  /**
   * Saves a frame whose columns are those of {@code table}. If the region's stored definition has
   * further columns with a DEFAULT, they are filled in.
   */
  public static void save(TableSpec table, Dataset<Row> frame, SaveMode mode) {
    PlannedRegion region = table.open(Access.WRITE);
    Dataset<Row> filled = frame;
    StructType schema = table.schema();
    for (StructField column : StoredTableDefinition.defaultsMissingFrom(table, region)) {
      Column value = functions.expr(column.getCurrentDefaultValue().get());
      filled = filled.select(functions.col("*"), value.cast(column.dataType()).as(column.name()));
      schema = schema.add(column);
    }
    save(
        TableSpec.of(frame.sparkSession(), table.options(), schema, table.stored()),
        region,
        filled,
        mode);
  }

  private static void save(
      TableSpec table, PlannedRegion region, Dataset<Row> frame, SaveMode mode) {
    RowEncoder encoder = new RowEncoderFactory(table, region).encoder().forNewRows();
    long entries = region.layout().entries();
    if (mode == SaveMode.ErrorIfExists && entries > 0) {
      throw new GridException(
          "Cannot save to "
              + region
              + ": it has "
              + entries
              + " entries already. Use save with the mode append or overwrite.");
    }
    if (mode == SaveMode.Ignore && entries > 0) {
      return;
    }
    ClassReplacementCheck.check(table, frame, mode == SaveMode.Overwrite && entries > 0);
    checkSaveBack(table, region, frame);
    // Opened now, so that a user who may not list the old keys fails before any row is written.
    PlannedRegion replaced =
        mode == SaveMode.Overwrite && entries > 0 ? table.open(Access.READ) : null;
    if (replaced != null) {
      RegionRules.checkRemovable(replaced);
    }
    WriteJob<InternalRow> upserts =
        WriteJob.save(
            table.grids(),
            region.path(),
            row -> new Tuple2<>(encoder.keyOf(row), encoder.valueOf(row)));
    withRows(
        frame,
        region,
        rows ->
            replaced == null
                ? upserts.run(rows, region.path())
                : overwrite(
                    upserts,
                    region,
                    rows,
                    materialized ->
                        OverwriteCleanup.remove(
                            table, replaced, materialized.map(encoder::keyOf))));
  }

  /**
   * Writes the new rows, then removes every other key. Both steps must see the same rows, so the
   * rows are computed once, before the first write. If an executor that holds some is lost, the job
   * fails.
   */
  private static WriteJob.Totals overwrite(
      WriteJob<InternalRow> upserts,
      PlannedRegion region,
      JavaRDD<InternalRow> rows,
      Consumer<JavaRDD<InternalRow>> removeOtherKeys) {
    List<ProjectedRead> selects = RddAncestry.of(rows.rdd()).projectedReads();
    JavaRDD<InternalRow> materialized =
        rows.map(InternalRow::copy).persist(StorageLevel.MEMORY_AND_DISK());
    try {
      materialized.rdd().localCheckpoint().count();
      WriteJob.Totals totals = upserts.run(materialized, region, List.of(), selects);
      removeOtherKeys.accept(materialized);
      return totals;
    } finally {
      materialized.unpersist(false);
    }
  }

  /** Upserts rows under the keys that a function gives. */
  public static WriteJob.Totals save(TableSpec table, Dataset<Row> frame, Function<Row, ?> toKey) {
    PlannedRegion region = table.open(Access.WRITE);
    if (StoredTableDefinition.of(region).isPresent()) {
      throw new GridException(
          "Cannot save to "
              + region
              + " with a key function: it is a table, whose columns make its keys. Use"
              + " insertInto.");
    }
    RowEncoder encoder = new RowEncoderFactory(table, region).encoder(null).forNewRows();
    checkSaveBack(table, region, frame);
    StructType schema = frame.schema();
    return withRows(
        frame,
        region,
        rows ->
            WriteJob.<Tuple2<Object, Object>>save(table.grids(), region.path(), entry -> entry)
                .run(
                    rows.mapPartitions(
                        part -> {
                          var toPublic = SparkInternals.toPublicRows(schema);
                          return Iterators.transform(
                              part,
                              row ->
                                  new Tuple2<Object, Object>(
                                      UserCode.call(toKey, toPublic.apply(row)),
                                      encoder.valueOf(row)));
                        }),
                    region.path()));
  }

  /**
   * Runs a write on a frame's rows. Adaptive execution runs the frame's first stages before the
   * write starts, so a failure there is reported as one that wrote nothing.
   */
  private static WriteJob.Totals withRows(
      Dataset<Row> frame,
      PlannedRegion region,
      java.util.function.Function<JavaRDD<InternalRow>, WriteJob.Totals> write) {
    try {
      return SparkInternals.execute(frame, write);
    } catch (Exception failure) {
      Throwables.throwIfUnchecked(failure);
      throw JobFailures.of(WriteJob.outcome(WriteRequest.Kind.PUT, region, false), failure);
    }
  }

  /** A defined table needs no check, as its values were written through the same columns. */
  private static void checkSaveBack(TableSpec table, PlannedRegion region, Dataset<Row> frame) {
    if (StoredTableDefinition.of(region).isEmpty()) {
      String name = TableSpec.nameOf(table.options().region()).strip();
      SaveBackCheck.check(
          frame,
          read -> read instanceof RegionTable && read.name().equals(name),
          () -> SchemaInference.scanTypes(table.open(Access.READ), 0),
          region.toString());
    }
  }
}
