package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.RegionRules;
import io.gridrdd.internal.sql.codec.RowEncoder;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.scan.GemFireScan;
import io.gridrdd.internal.sql.scan.GemFireScanBuilder;
import io.gridrdd.internal.sql.scan.QueryScans;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.CountedWrite;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.sql.table.WriteMetrics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.distributions.Distribution;
import org.apache.spark.sql.connector.distributions.Distributions;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.SortDirection;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.DeltaBatchWrite;
import org.apache.spark.sql.connector.write.DeltaWrite;
import org.apache.spark.sql.connector.write.DeltaWriteBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.RequiresDistributionAndOrdering;
import org.apache.spark.sql.connector.write.SupportsDelta;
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
    return new GemFireScanBuilder(QueryScans.current().resolve(table)).withoutRuntimeFilters();
  }

  @Override
  public DeltaWriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    if (table.isReadByItsClass() && command != Command.DELETE) {
      throw StatementErrors.changeOfPdxSerializable(command);
    }
    ResolvedTable target = ResolvedTable.toWrite(table);
    if (command == Command.DELETE) {
      RegionRules.checkRemovable(target.region());
    } else {
      RegionRules.checkTimeToLive(target.region());
    }
    KeyColumns named = target.table().keys();
    KeyColumns keys =
        command == Command.MERGE && named != null ? WriteChecks.checkedKeys(target) : named;
    RowEncoder encoder =
        new RowEncoderFactory(target)
            .encoder(
                keys,
                command == Command.MERGE,
                column -> command != Command.DELETE,
                command != Command.DELETE);
    List<String> keyNames = keys == null ? List.of() : keys.names();
    boolean shuffles =
        command == Command.MERGE || (command == Command.UPDATE && encoder.mayMoveRows());
    // The sort brings new rows with one key together, so a task notices them without a set of keys.
    Statement statement =
        new Statement(
            shuffles ? clusteredByEntryAndKey(keyNames) : Distributions.unspecified(),
            command == Command.MERGE ? sortedBy(keyNames) : new SortOrder[0],
            metrics -> new RowChanges(target, command, info.schema(), encoder, metrics));
    return new DeltaWriteBuilder() {
      @Override
      public DeltaWrite build() {
        return statement;
      }
    };
  }

  static SortOrder[] sortedBy(List<String> keyNames) {
    return keyNames.stream()
        .map(name -> Expressions.sort(GemFireScan.reference(name), SortDirection.ASCENDING))
        .toArray(SortOrder[]::new);
  }

  /**
   * Returns a distribution that forces a shuffle, because only a shuffle makes Spark finish reading
   * before the first write. That order matters because the source of a MERGE may be its target, and
   * an UPDATE may move a row to a bucket that is not yet read. Existing rows are distributed by the
   * hidden entry column. New rows have no value in that column, and are distributed by their key.
   */
  private static Distribution clusteredByEntryAndKey(List<String> keyNames) {
    return Distributions.clustered(
        Stream.concat(Stream.of(TableColumns.ENTRY), keyNames.stream())
            .map(GemFireScan::reference)
            .toArray(NamedReference[]::new));
  }

  @Override
  public String toString() {
    return command.toString();
  }

  private static final class Statement extends CountedWrite
      implements DeltaWrite, RequiresDistributionAndOrdering {
    private final Distribution distribution;
    private final SortOrder[] ordering;
    private final Function<WriteMetrics, DeltaBatchWrite> changes;

    Statement(
        Distribution distribution,
        SortOrder[] ordering,
        Function<WriteMetrics, DeltaBatchWrite> changes) {
      this.distribution = distribution;
      this.ordering = ordering;
      this.changes = changes;
    }

    @Override
    public Distribution requiredDistribution() {
      return distribution;
    }

    @Override
    public SortOrder[] requiredOrdering() {
      return ordering.clone();
    }

    @Override
    public DeltaBatchWrite toBatch() {
      return changes.apply(metrics);
    }
  }
}
