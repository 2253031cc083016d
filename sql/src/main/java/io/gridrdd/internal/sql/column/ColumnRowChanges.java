package io.gridrdd.internal.sql.column;

import com.google.common.base.Suppliers;
import io.gridrdd.internal.columnstore.ListedBatch;
import io.gridrdd.internal.columnstore.TableVersion;
import io.gridrdd.internal.sql.plan.LossyCastCheck;
import io.gridrdd.internal.sql.scan.GemFireScan;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.CountedWrite;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.WriteMetrics;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.DeltaBatchWrite;
import org.apache.spark.sql.connector.write.DeltaWrite;
import org.apache.spark.sql.connector.write.DeltaWriteBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.SupportsDelta;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * An UPDATE or a MERGE of a column table, or a DELETE whose condition only Spark can evaluate. The
 * statement reads one version of the table and publishes the next version, so its tasks can be
 * retried and need no shuffle.
 */
public final class ColumnRowChanges implements SupportsDelta {

  private final Command command;
  private final ResolvedTable.Columns table;

  /**
   * The version of the table that the statement changes. It is first read when Spark optimizes the
   * statement, so that the statement's other scans of the table read the same version.
   */
  private final Supplier<TableVersion> version;

  public ColumnRowChanges(ResolvedTable.Columns table, Command command) {
    this.table = table;
    this.command = command;
    version = Suppliers.memoize(ColumnTable.of(table)::versionForQuery);
  }

  @Override
  public Command command() {
    return command;
  }

  @Override
  public NamedReference[] rowId() {
    return new NamedReference[] {GemFireScan.reference(TableColumns.ENTRY)};
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return new ColumnScanBuilder(table, version.get());
  }

  @Override
  public DeltaWriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    ColumnTable target = ColumnTable.toWrite(table);
    // The statement must know all of the table's current columns. Otherwise a rewritten row would
    // lose its value for a column that was added after the table was loaded.
    if (!target.definition().schema().equals(table.definition().schema())
        || table.definition().schema().size() != table.table().schema().size()) {
      throw ColumnErrors.columnsChanged(command, table.region(), target.definition().schema());
    }
    LossyCastCheck.checkRunningUpdate(target.region().planned().toString());
    RowMapping mapping = info.schema().isEmpty() ? null : RowMapping.of(target, info.schema());
    TableVersion read = version.get();
    return new DeltaWriteBuilder() {
      @Override
      public DeltaWrite build() {
        return new Changes(target, mapping, read);
      }
    };
  }

  @Override
  public String toString() {
    return command.toString();
  }

  private static final class Changes extends CountedWrite implements DeltaWrite {
    private final ColumnTable table;
    private final @Nullable RowMapping mapping;
    private final TableVersion read;

    Changes(ColumnTable table, @Nullable RowMapping mapping, TableVersion read) {
      this.table = table;
      this.mapping = mapping;
      this.read = read;
    }

    @Override
    public DeltaBatchWrite toBatch() {
      return new Batch(table, mapping, read, metrics);
    }
  }

  private static final class Batch extends ColumnBatchWrite {
    private final TableVersion read;

    Batch(
        ColumnTable table, @Nullable RowMapping mapping, TableVersion read, WriteMetrics metrics) {
      super(table, mapping, List.of(), metrics);
      this.read = read;
    }

    @Override
    void removeRows(ColumnWrite write, List<ColumnWriter.Report> reports) {
      Map<ListedBatch, BitSet> deleted = new HashMap<>();
      for (ColumnWriter.Report report : reports) {
        report
            .deleted()
            .forEach(
                (batch, rows) -> {
                  BitSet all =
                      deleted.computeIfAbsent(read.batches().get(batch), unused -> new BitSet());
                  rows.forEach((int row) -> all.set(row));
                });
      }
      write.tableWrite().delete(read, deleted);
    }
  }
}
