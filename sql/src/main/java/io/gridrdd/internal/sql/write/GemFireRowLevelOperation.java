package io.gridrdd.internal.sql.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionRules;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.rdd.RddAncestry;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.sql.scan.EntrySnapshot;
import io.gridrdd.internal.sql.scan.GemFireScan;
import io.gridrdd.internal.sql.scan.GemFireScanBuilder;
import io.gridrdd.internal.sql.scan.QueryScans;
import io.gridrdd.internal.sql.schema.KeyColumns;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.distributions.Distribution;
import org.apache.spark.sql.connector.distributions.Distributions;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.DeltaBatchWrite;
import org.apache.spark.sql.connector.write.DeltaWrite;
import org.apache.spark.sql.connector.write.DeltaWriteBuilder;
import org.apache.spark.sql.connector.write.DeltaWriter;
import org.apache.spark.sql.connector.write.DeltaWriterFactory;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.RequiresDistributionAndOrdering;
import org.apache.spark.sql.connector.write.SupportsDelta;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** An UPDATE or a MERGE of a row table, or a DELETE whose condition only Spark can evaluate. */
public record GemFireRowLevelOperation(TableSpec table, Command command) implements SupportsDelta {
  @Override
  public NamedReference[] rowId() {
    return new NamedReference[] {GemFireScan.reference(TableColumns.ENTRY)};
  }

  /**
   * Returns the builder of the statement's scan, which declines runtime filters. To compute such a
   * filter, newer versions of Spark would evaluate the statement's condition a second time and
   * collect every matching key on the driver.
   */
  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return new GemFireScanBuilder(table, QueryScans.current().regionOf(table))
        .withoutRuntimeFilters();
  }

  @Override
  public DeltaWriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    if (table.isReadByItsClass() && command != Command.DELETE) {
      throw new GridException(
          "Cannot "
              + command
              + " a table of a PdxSerializable class, whose stored fields may not be its columns."
              + " Set "
              + TableOptions.AS_PDX
              + ", or use gridRdd and saveToGemFire.");
    }
    PlannedRegion region = table.open(Access.WRITE);
    if (command == Command.DELETE) {
      RegionRules.checkRemovable(region);
    }
    TableSpec known = command == Command.DELETE ? table : table.withStoredTypes();
    RowEncoder encoder =
        command == Command.MERGE
            ? new RowEncoderFactory(known, region).encoder()
            : new RowEncoderFactory(known, region).encoder(known.keys(region));
    Changes changes =
        new Changes(region, encoder, command, SparkJob.in(SparkSession.active().sparkContext()));
    KeyColumns keys = known.keys(region);
    boolean mayMoveRows =
        command == Command.UPDATE && keys != null && keys.areGenerated() && keys.isRouted();
    Distribution distribution =
        command == Command.MERGE || mayMoveRows
            ? clusteredByEntryAndKey(requireNonNull(keys))
            : Distributions.unspecified();
    return new DeltaWriteBuilder() {
      @Override
      public DeltaWrite build() {
        return new Statement(changes, distribution);
      }
    };
  }

  /**
   * Returns a distribution that forces a shuffle, because only a shuffle makes Spark finish reading
   * before the first write. That order matters because the source of a MERGE may be its target, and
   * an UPDATE may move a row to a bucket that is not yet read. Existing rows are distributed by the
   * hidden entry column. New rows have no value in that column, and are distributed by their key.
   */
  private static Distribution clusteredByEntryAndKey(KeyColumns keys) {
    return Distributions.clustered(
        Stream.concat(Stream.of(TableColumns.ENTRY), keys.names().stream())
            .map(GemFireScan::reference)
            .toArray(NamedReference[]::new));
  }

  @Override
  public String toString() {
    return command.toString();
  }

  private record Statement(Changes toBatch, Distribution requiredDistribution)
      implements DeltaWrite, RequiresDistributionAndOrdering {
    @Override
    public SortOrder[] requiredOrdering() {
      return new SortOrder[0];
    }
  }

  private record Writers(
      PlannedRegion region, RowEncoder encoder, Command command, SparkJob job, boolean mayRetry)
      implements DeltaWriterFactory {
    @Override
    public DeltaWriter<InternalRow> createWriter(int partition, long taskId) {
      TaskHooks task = job.awaitWritingTask();
      TaskContext context = TaskContext.get();
      if (!mayRetry && (context.attemptNumber() > 0 || context.stageAttemptNumber() > 0)) {
        throw new GridException(
            "A task of this "
                + command
                + " on "
                + region
                + " failed, and is not run again: "
                + (command == Command.DELETE
                    ? "its condition reads the table, from which some rows may be gone. Only rows"
                        + " that matched at the start were deleted."
                    : "it could change a row twice. Some rows may have been changed, each once.")
                + " The first attempt's failure is in the log.");
      }
      return new Writer(region, encoder, task);
    }
  }

  private record Changes(PlannedRegion region, RowEncoder encoder, Command command, SparkJob job)
      implements DeltaBatchWrite {
    @Override
    public DeltaWriterFactory createBatchWriterFactory(PhysicalWriteInfo info) {
      // A DELETE is safe to retry unless it reads the table twice, as with a subquery. The retry
      // would then see the deletions of the first attempt.
      boolean mayRetry =
          command == Command.DELETE
              && SparkInternals.inputOfRunningWrite()
                  .filter(rows -> RddAncestry.of(rows).readsOf(region) <= 1)
                  .isPresent();
      return new Writers(region, encoder, command, job, mayRetry);
    }

    /**
     * Returns false, because each task asks the commit coordinator itself before its first write.
     * Spark would ask only after the task has written.
     */
    @Override
    public boolean useCommitCoordinator() {
      return false;
    }

    @Override
    public void commit(WriterCommitMessage[] commits) {
      TaskCommitMessage.complete(
          region, new UpsertWriter(region, encoder, TaskHooks.NONE, false), commits);
    }

    @Override
    public void abort(WriterCommitMessage[] commits) {}

    @Override
    public String toString() {
      return command + " " + region;
    }
  }

  private static final class Writer implements DeltaWriter<InternalRow> {
    private final RowEncoder encoder;
    private final ConditionalEntryWriter changes;

    Writer(PlannedRegion region, RowEncoder encoder, TaskHooks task) {
      this.encoder = encoder;
      changes = new ConditionalEntryWriter(region, task);
    }

    @Override
    public void delete(InternalRow metadata, InternalRow id) {
      changes.replace(EntrySnapshot.of(id.getBinary(0)), null);
    }

    @Override
    public void update(InternalRow metadata, InternalRow id, InternalRow row) {
      EntrySnapshot old = EntrySnapshot.of(id.getBinary(0));
      Object patched = encoder.patch(old.keyTree(), old.valueTree(), row);
      if (patched != null && encoder.mustMove(old.keyTree(), row)) {
        changes.move(old, encoder.keyOf(row), patched);
      } else if (patched != null) {
        changes.replace(old, patched);
      }
    }

    @Override
    public void insert(InternalRow row) {
      changes.insert(encoder, row);
    }

    @Override
    public WriterCommitMessage commit() {
      return changes.finish();
    }

    @Override
    public void abort() {}

    @Override
    public void close() {
      changes.close();
    }
  }
}
