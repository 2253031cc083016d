package io.gridrdd.internal.sql.write;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterators;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.rdd.JobFailures;
import io.gridrdd.internal.rdd.UserCode;
import io.gridrdd.internal.rdd.WriteJob;
import io.gridrdd.internal.sql.column.ColumnSave;
import io.gridrdd.internal.sql.column.ColumnTable;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.WriteRequest;
import java.util.Optional;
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
import scala.Tuple2;

/** Saves a DataFrame to a region, in any of the four modes. */
public final class DataFrameSaver {
  private DataFrameSaver() {}

  /**
   * Saves a frame whose columns are those of {@code table}. If the region's stored definition has
   * further columns with a DEFAULT, they are filled in.
   */
  public static void save(TableSpec table, Dataset<Row> frame, SaveMode mode) {
    save(table, frame, mode, ReplacedRows.ALL);
  }

  /**
   * Saves a frame. In overwrite mode, only the existing rows that {@code replaced} selects are
   * replaced.
   */
  static void save(TableSpec table, Dataset<Row> frame, SaveMode mode, ReplacedRows replaced) {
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
        mode,
        replaced);
  }

  private static void save(
      TableSpec table,
      PlannedRegion region,
      Dataset<Row> frame,
      SaveMode mode,
      ReplacedRows replaced) {
    Optional<ColumnTable> columns = ColumnTable.of(table, region);
    if (columns.isPresent()) {
      new ColumnSave(columns.get())
          .save(
              frame,
              table.schema(),
              mode,
              replaced instanceof ReplacedRows.Matching matching
                  ? matching.conditionOn(table, columns.get().translator())
                  : Condition.always());
      return;
    }
    long entries = region.layout().entries();
    if (entries > 0 && (mode == SaveMode.ErrorIfExists || mode == SaveMode.Ignore)) {
      // Building the encoder validates the columns, so that an unusable schema is reported before
      // the fact that the region has entries.
      new RowEncoderFactory(table, region).encoder().forNewRows();
      if (mode == SaveMode.Ignore) {
        return;
      }
      throw new GridException(
          "Cannot save to "
              + region
              + ": it has "
              + entries
              + " entries already. Use save with the mode append or overwrite.");
    }
    BatchSave save =
        BatchSave.prepare(
            table, region, frame.queryExecution(), mode == SaveMode.Overwrite ? replaced : null);
    withRows(frame, region, save::run);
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
    BatchSave.checkSaveBack(table, region, frame.queryExecution());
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
}
