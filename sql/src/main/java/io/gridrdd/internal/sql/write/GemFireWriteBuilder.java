package io.gridrdd.internal.sql.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.sql.column.ColumnStreamingWrite;
import io.gridrdd.internal.sql.column.ColumnTable;
import io.gridrdd.internal.sql.column.PartitionOverwrite;
import io.gridrdd.internal.sql.scan.PredicateTranslator;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.CountedWrite;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.distributions.Distribution;
import org.apache.spark.sql.connector.distributions.Distributions;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.RequiresDistributionAndOrdering;
import org.apache.spark.sql.connector.write.SupportsDynamicOverwrite;
import org.apache.spark.sql.connector.write.SupportsOverwriteV2;
import org.apache.spark.sql.connector.write.V1Write;
import org.apache.spark.sql.connector.write.Write;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;
import org.apache.spark.sql.internal.connector.SupportsStreamingUpdateAsAppend;
import org.apache.spark.sql.sources.InsertableRelation;
import org.jspecify.annotations.Nullable;

/** Plans an insert, an overwrite or a stream's write. */
public class GemFireWriteBuilder implements SupportsOverwriteV2, SupportsDynamicOverwrite {

  private final ResolvedTable target;
  private final LogicalWriteInfo info;
  private final Supplier<SaveMode> defaultMode;
  private @Nullable ReplacedRows replaced;

  private GemFireWriteBuilder(
      ResolvedTable target, LogicalWriteInfo info, Supplier<SaveMode> defaultMode) {
    this.target = target;
    this.info = info;
    this.defaultMode = defaultMode;
  }

  /**
   * The builder for a table with a key. An insert into such a table is an upsert, so the table can
   * also be the sink of a stream in update mode.
   */
  private static final class Upserting extends GemFireWriteBuilder
      implements SupportsStreamingUpdateAsAppend {
    Upserting(ResolvedTable target, LogicalWriteInfo info, Supplier<SaveMode> defaultMode) {
      super(target, info, defaultMode);
    }
  }

  /**
   * Returns the write builder for a table.
   *
   * @param defaultMode supplies the save mode, and is called once, when a batch write starts
   */
  public static WriteBuilder of(
      TableSpec table, LogicalWriteInfo info, Supplier<SaveMode> defaultMode) {
    ResolvedTable target = ResolvedTable.toWrite(table);
    return target.hasKey()
        ? new Upserting(target, info, defaultMode)
        : new GemFireWriteBuilder(target, info, defaultMode);
  }

  /**
   * Returns the kinds of write that a table supports. Batch writes use V1, because Spark refuses
   * its default save mode for a V2 batch write. Only a dynamic overwrite needs a V2 batch write,
   * and its target is always a table in GridRDD's catalog or in Spark's session catalog.
   */
  public static Set<TableCapability> capabilities(TableOptions options) {
    Set<TableCapability> all =
        EnumSet.of(
            TableCapability.V1_BATCH_WRITE,
            TableCapability.TRUNCATE,
            TableCapability.OVERWRITE_BY_FILTER,
            TableCapability.STREAMING_WRITE);
    if (options.isInCatalog() || options.location().isPresent()) {
      all.addAll(List.of(TableCapability.BATCH_WRITE, TableCapability.OVERWRITE_DYNAMIC));
    }
    return all;
  }

  @Override
  public WriteBuilder truncate() {
    replaced = ReplacedRows.all();
    return this;
  }

  @Override
  public WriteBuilder overwrite(Predicate[] predicates) {
    ReplacedRows.Matching matching = new ReplacedRows.Matching(List.of(predicates));
    // The condition is translated now only so that an unusable one is refused before any row is
    // written.
    matching.conditionOn(target.table(), PredicateTranslator.of(target));
    replaced = matching;
    return this;
  }

  @Override
  public WriteBuilder overwriteDynamicPartitions() {
    return new WriteBuilder() {
      @Override
      public Write build() {
        return new CountedWrite() {
          @Override
          public BatchWrite toBatch() {
            return target instanceof ResolvedTable.Columns columns
                ? PartitionOverwrite.of(ColumnTable.of(columns), target.table().schema(), metrics)
                : new DynamicOverwrite(target, metrics);
          }
        };
      }
    };
  }

  @Override
  public V1Write build() {
    return new Insert();
  }

  private final class Insert extends CountedWrite
      implements V1Write, RequiresDistributionAndOrdering {
    // Spark asks for these before it says whether the rows are a stream's. They do a batch no harm.
    private final @Nullable ChangeColumns changes =
        target.hasKey()
                && replaced == null
                && Stream.of(info.schema().fieldNames())
                    .anyMatch(TableColumns.CHANGE_TYPE::equalsIgnoreCase)
            ? ChangeColumns.of(target.forRows(info.schema()))
            : null;

    @Override
    public Distribution requiredDistribution() {
      return changes == null ? Distributions.unspecified() : changes.distribution();
    }

    @Override
    public SortOrder[] requiredOrdering() {
      return changes == null ? new SortOrder[0] : changes.ordering();
    }

    @Override
    public InsertableRelation toInsertableRelation() {
      return (rows, unused) -> {
        SaveMode mode = defaultMode.get();
        boolean overwrites = replaced != null && mode == SaveMode.Append;
        metrics.set(
            DataFrameSaver.save(
                target,
                rows,
                overwrites ? SaveMode.Overwrite : mode,
                overwrites ? requireNonNull(replaced) : ReplacedRows.all(),
                InsertStatement.running(target.table().schema())));
      };
    }

    @Override
    public StreamingWrite toStreaming() {
      if (target instanceof ResolvedTable.Columns columns) {
        WriteChecks.optionsOf(target);
        return new ColumnStreamingWrite(ColumnTable.of(columns), info, replaced != null);
      }
      // Spark does not put a stream's columns in the table's order.
      return new GemFireStreamingWrite(
          target.forRows(info.schema()), info.queryId(), replaced != null, metrics);
    }
  }
}
