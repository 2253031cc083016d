package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.sql.column.ColumnSave;
import io.gridrdd.internal.sql.column.ColumnTable;
import io.gridrdd.internal.sql.scan.PredicateTranslator;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.write.WriteCounts;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Saves a DataFrame to a table of any kind, in any of the four modes. */
public final class DataFrameSaver {
  private static final String OVERWRITE_MODE = "spark.sql.sources.partitionOverwriteMode";

  private DataFrameSaver() {}

  /**
   * Saves a frame whose columns are those of {@code table}. If the region's stored definition has
   * further columns with a DEFAULT, new rows get those.
   */
  public static void save(TableSpec table, Dataset<Row> frame, SaveMode mode) {
    boolean isDynamic =
        table
            .options()
            .text(TableOptions.OVERWRITE_MODE)
            .orElseGet(() -> frame.sparkSession().conf().get(OVERWRITE_MODE))
            .equalsIgnoreCase("dynamic");
    save(
        ResolvedTable.toWrite(table),
        frame,
        mode,
        isDynamic ? ReplacedRows.samePartitions() : ReplacedRows.all(),
        InsertStatement.PLAIN);
  }

  /**
   * Appends a frame's rows, under the keys that a function gives or else those of their columns.
   */
  public static WriteCounts append(
      TableSpec table, Dataset<Row> frame, @Nullable Function<Row, ?> toKey) {
    ResolvedTable target = ResolvedTable.toWrite(table);
    if (toKey == null) {
      return save(target, frame, SaveMode.Append, ReplacedRows.all(), InsertStatement.PLAIN);
    }
    if (target.table().columns().areRaw()) {
      throw RawColumns.refusal(
          "save to " + target.region() + " with a key function",
          "raw rows bring their keys. Leave the function out");
    }
    if (!(target instanceof ResolvedTable.ApplicationRegion)) {
      throw StatementErrors.keyFunctionForATable(target.region());
    }
    return new BatchSave(new RowSave(target, Set.of(), false, true), toKey, null, false).run(frame);
  }

  /** Saves a frame. In overwrite mode, only the existing rows that {@code replaced} selects go. */
  static WriteCounts save(
      ResolvedTable given,
      Dataset<Row> frame,
      SaveMode mode,
      ReplacedRows replaced,
      InsertStatement statement) {
    Dataset<Row> filled = frame;
    StructType schema = given.table().schema();
    Set<String> filledIn = new HashSet<>(statement.filledIn());
    for (StructField column : given.missingDefaults()) {
      org.apache.spark.sql.Column value = functions.expr(column.getCurrentDefaultValue().get());
      filled = filled.select(functions.col("*"), value.cast(column.dataType()).as(column.name()));
      schema = schema.add(column);
      filledIn.add(column.name());
    }
    ResolvedTable target = schema.equals(given.table().schema()) ? given : given.forRows(schema);
    if (target instanceof ResolvedTable.Columns columns) {
      WriteChecks.optionsOf(target);
      return saveColumns(columns, filled, mode, replaced);
    }
    boolean overwrites = mode == SaveMode.Overwrite;
    if (!target.table().columns().areRaw()) {
      // A mistake in the call is named before the state of the region is.
      WriteChecks.checkedKeys(target);
    }
    long entries = target.region().layout().entries();
    if (entries > 0 && mode == SaveMode.Ignore) {
      return WriteCounts.NONE;
    }
    if (entries > 0 && mode == SaveMode.ErrorIfExists) {
      throw StatementErrors.notEmpty(target.region(), entries);
    }
    return new BatchSave(
            new RowSave(target, filledIn, overwrites, false),
            null,
            overwrites ? replaced.in(target) : null,
            statement.isMerge() && target.hasKey())
        .run(filled);
  }

  private static WriteCounts saveColumns(
      ResolvedTable.Columns target, Dataset<Row> frame, SaveMode mode, ReplacedRows replaced) {
    ColumnSave save = new ColumnSave(ColumnTable.of(target));
    StructType schema = target.table().schema();
    if (mode == SaveMode.Overwrite && replaced instanceof ReplacedRows.SamePartitions) {
      return save.overwritePartitions(frame, schema);
    }
    return save.save(
        frame,
        schema,
        mode,
        replaced instanceof ReplacedRows.Matching matching
            ? matching.conditionOn(target.table(), PredicateTranslator.of(target))
            : Condition.always());
  }
}
