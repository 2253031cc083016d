package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.columnstore.ListedBatch;
import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.columnstore.TableWrite;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.write.WriteCounts;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.jspecify.annotations.Nullable;

/**
 * The driver's side of one statement that changes a column table. It starts the write, creates the
 * writer factory for the tasks, and publishes the batches that the tasks report.
 */
final class ColumnWrite implements AutoCloseable {
  private static final Logger LOG = LogManager.getLogger(ColumnWrite.class);

  private final ColumnTable table;
  private final TableWrite write;
  private final long startNanos = System.nanoTime();
  private long addedRows;
  private long addedBytes;
  private long updatedRows;

  ColumnWrite(ColumnTable table, boolean removesRows) {
    this.table = table;
    if (table.region().planned().setting(Setting.TIME_TO_LIVE) != 0) {
      throw ColumnErrors.cannotExpire(table.region().planned());
    }
    write = new TableWrite(table.region(), removesRows, SparkInternals.isStillRunning());
  }

  TableWrite tableWrite() {
    return write;
  }

  /**
   * Returns the table version whose rows an overwrite replaces. If the overwrite's query reads this
   * table, the result is the version that the query reads, so that the overwrite deletes no row
   * that the query has not seen. Otherwise it is the version at the start of the write.
   */
  TableVersion versionReadBy(LogicalPlan optimized) {
    return Stream.concat(
            Stream.of(optimized), PlanTraversal.listOf(optimized.subqueriesAll()).stream())
        .flatMap(plan -> PlanTraversal.nodesOf(plan).stream())
        .flatMap(
            node ->
                node instanceof DataSourceV2ScanRelation relation
                        && relation.scan() instanceof ColumnScan scan
                    ? scan.versionOf(table).stream()
                    : Stream.empty())
        .findFirst()
        .orElseGet(write::versionAtStart);
  }

  ColumnWriterFactory writers(@Nullable RowMapping mapping, List<String> reportedColumns) {
    return ColumnWriterFactory.of(table, write, mapping, reportedColumns);
  }

  /** Adds the batches that the tasks have stored, and returns their reports. */
  List<ColumnWriter.Report> add(List<? extends WriterCommitMessage> messages) {
    List<ColumnWriter.Report> reports =
        messages.stream().map(ColumnWriter.Report.class::cast).toList();
    for (ColumnWriter.Report report : reports) {
      write.add(report.uploaded());
      updatedRows += report.updated();
      addedBytes += report.uploaded().batches().stream().mapToLong(ListedBatch::bytes).sum();
      addedRows += report.uploaded().batches().stream().mapToLong(ListedBatch::rows).sum();
    }
    return reports;
  }

  WriteCounts commit() {
    write.commit();
    return logCommit();
  }

  void commitOnce(String query, long epoch) {
    write.commitOnce(query, epoch);
    logCommit();
  }

  private WriteCounts logCommit() {
    WriteCounts counts =
        new WriteCounts(
            addedRows - updatedRows,
            updatedRows,
            0,
            write.deletedRows() - updatedRows,
            0,
            addedBytes);
    LOG.info(
        "Finished a write to [{}]: {}, millis={}",
        table.region().planned().path(),
        counts,
        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos));
    return counts;
  }

  /**
   * Ends the write. If the write was not committed, this removes the batches that its tasks stored.
   */
  @Override
  public void close() {
    write.close();
  }
}
