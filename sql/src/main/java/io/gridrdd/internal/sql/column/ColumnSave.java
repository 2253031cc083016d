package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.rdd.JobFailures;
import io.gridrdd.internal.rdd.JobName;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.write.WriteCounts;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.types.StructType;

/**
 * Runs the inserts, overwrites and deletes of a column table that do not go through Spark's V2
 * write interface. Each operation is one atomic change.
 */
public record ColumnSave(ColumnTable table) {
  /**
   * Saves a DataFrame to the table.
   *
   * @param schema names the frame's columns, in order
   * @param replaced selects the rows to delete if the mode is {@link SaveMode#Overwrite}
   */
  public WriteCounts save(
      Dataset<Row> frame, StructType schema, SaveMode mode, Condition replaced) {
    RowMapping mapping = RowMapping.of(table, schema);
    try (ColumnWrite write = new ColumnWrite(table, mode == SaveMode.Overwrite)) {
      long present = write.tableWrite().versionAtStart().rows();
      if (present > 0 && mode == SaveMode.Ignore) {
        return WriteCounts.NONE;
      }
      if (present > 0 && mode == SaveMode.ErrorIfExists) {
        throw ColumnErrors.notEmpty(table.region().planned(), present);
      }
      // Each planning reads the table's version anew, so the plan that says which rows are replaced
      // must be the one that runs.
      QueryExecution query = SparkInternals.freshQueryOf(frame);
      if (mode == SaveMode.Overwrite) {
        write.tableWrite().deleteWhere(write.versionReadBy(query.optimizedPlan()), replaced);
      }
      write.add(upload(query, write.writers(mapping, List.of())));
      return write.commit();
    }
  }

  /** Saves a DataFrame in place of the rows whose PARTITIONED BY values occur in it. */
  public WriteCounts overwritePartitions(Dataset<Row> frame, StructType schema) {
    RowMapping mapping = RowMapping.of(table, schema);
    PartitionOverwrite.checkPossible(table);
    try (ColumnWrite write = new ColumnWrite(table, true)) {
      QueryExecution query = SparkInternals.freshQueryOf(frame);
      List<ColumnWriter.Report> reports =
          write.add(
              upload(query, write.writers(mapping, table.definition().sparkPartitionColumns())));
      write
          .tableWrite()
          .deleteWhere(
              write.versionReadBy(query.optimizedPlan()),
              PartitionOverwrite.conditionFor(table, reports));
      return write.commit();
    }
  }

  private List<ColumnWriter.Report> upload(QueryExecution query, ColumnWriterFactory writers) {
    try (JobName unused =
        new JobName(
            query.sparkSession().sparkContext(),
            "GridRDD save to " + table.region().planned().path())) {
      return SparkInternals.execute(
          query, rows -> rows.mapPartitions(part -> upload(part, writers)).collect());
    } catch (Exception failure) {
      throw JobFailures.of("Nothing was written to " + table.region().planned() + ".", failure);
    }
  }

  private static Iterator<ColumnWriter.Report> upload(
      Iterator<InternalRow> rows, ColumnWriterFactory writers) {
    try (ColumnWriter writer = writers.open()) {
      while (rows.hasNext()) {
        writer.insert(rows.next());
      }
      return List.of(writer.commit()).iterator();
    }
  }

  /** Deletes the rows that meet a condition. The servers find them, and no Spark job runs. */
  public WriteCounts delete(Condition condition) {
    try (ColumnWrite write = new ColumnWrite(table, true)) {
      write.tableWrite().deleteWhere(write.tableWrite().versionAtStart(), condition);
      return write.commit();
    }
  }
}
