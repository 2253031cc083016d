package io.gridrdd.internal.sql.source;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.sql.column.ColumnRowChanges;
import io.gridrdd.internal.sql.column.ColumnSave;
import io.gridrdd.internal.sql.column.ColumnScanBuilder;
import io.gridrdd.internal.sql.column.ColumnTable;
import io.gridrdd.internal.sql.scan.GemFireScanBuilder;
import io.gridrdd.internal.sql.scan.PredicateTranslator;
import io.gridrdd.internal.sql.scan.QueryScans;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.spark.SchemaEvolution;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.stream.ChangeMicroBatches;
import io.gridrdd.internal.sql.stream.ChangeSchema;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.MisspeltColumns;
import io.gridrdd.internal.sql.table.RegionTable;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.sql.table.WriteMetrics;
import io.gridrdd.internal.sql.write.GemFireRowLevelOperation;
import io.gridrdd.internal.sql.write.GemFireWriteBuilder;
import io.gridrdd.internal.sql.write.ServerDelete;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsDeleteV2;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.SupportsRowLevelOperations;
import org.apache.spark.sql.connector.catalog.SupportsWrite;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.RowLevelOperationBuilder;
import org.apache.spark.sql.connector.write.RowLevelOperationInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * A region as a Spark table. The object holds no connection: each statement opens the region again.
 */
public class GemFireTable
    implements RegionTable,
        SupportsRead,
        SupportsWrite,
        SupportsMetadataColumns,
        SupportsDeleteV2,
        SupportsRowLevelOperations {
  private final TableOptions options;
  private final StructType schema;
  private final @Nullable TypeNode stored;
  private final Map<String, String> properties;

  /**
   * Whether this object was created during a REPLACE TABLE AS SELECT. The fact must be recorded at
   * construction, because Spark runs the write that follows as a separate query.
   */
  private final boolean replacesATable = SparkInternals.isReplacingATable();

  /** The options that an overwriting saveAsTable keeps, which are recorded for the same reason. */
  private final Map<String, String> keptOptions;

  private final WriteMetrics deletion = new WriteMetrics();
  private Object identity = new Object();

  /** Whether the user wrote the schema, and no scan has compared it with the region yet. */
  private volatile boolean isSchemaUnchecked;

  public GemFireTable(
      TableOptions options,
      StructType schema,
      @Nullable TypeNode stored,
      Map<String, String> properties) {
    this.options = options;
    this.schema = schema;
    this.stored = stored;
    this.properties = properties;
    keptOptions = SavedTables.ofReplaced(options);
  }

  @Override
  public TableOptions options() {
    return options;
  }

  private TableSpec spec(Map<String, String> statementOptions) {
    return TableSpec.of(
        SparkSession.active(),
        options.with(keptOptions).with(withoutRepeatedOptions(statementOptions)),
        schema,
        stored);
  }

  /**
   * Removes the creation options, such as BUCKETS, that repeat the values with which the table was
   * created, and refuses those that differ. A job that saves with the same options on every run
   * passes them again after the table exists.
   */
  private Map<String, String> withoutRepeatedOptions(Map<String, String> given) {
    Map<String, String> rest = new HashMap<>(given);
    given.forEach(
        (written, value) -> {
          String name = CreationOptions.normalized(written);
          if (options.isInCatalog()
              && CreationOptions.NAMES.contains(name)
              && !TableOptions.isKnown(name)) {
            if (!value.strip().equalsIgnoreCase(properties.get(name))) {
              throw new GridException(
                  String.format(
                      "Option %s is '%s', but %s exists, and was not created with that. Leave the"
                          + " option out, or replace the table.",
                      name, value, name()));
            }
            rest.remove(written);
          }
        });
    return rest;
  }

  /** Marks the schema as the user's own, so that the first scan looks for misspelt columns. */
  public GemFireTable withDeclaredSchema() {
    isSchemaUnchecked = true;
    return this;
  }

  /**
   * Returns this table as the target of a statement. An empty region takes its columns from the
   * statement.
   */
  public GemFireTable forWrite(boolean onlyInserts) {
    if (stored == null || !stored.isBlank()) {
      return this;
    }
    Optional<StructType> implied =
        SparkInternals.statementBeingAnalyzed().flatMap(ImpliedColumns::of);
    if (implied.isPresent()) {
      // The catalog assumed string keys because the region has none yet.
      TableOptions given =
          options.text(TableOptions.KEY_CLASS).equals(Optional.of(String.class.getName()))
              ? options.with(Map.of(TableOptions.KEY_CLASS, Object.class.getName()))
              : options;
      return new GemFireTable(given, implied.get(), null, properties).sharingIdentityOf(this);
    }
    return onlyInserts
        ? new EmptyRegionTable(options, schema, properties).sharingIdentityOf(this)
        : this;
  }

  final GemFireTable sharingIdentityOf(GemFireTable other) {
    identity = other.identity;
    return this;
  }

  @Override
  public String name() {
    return TableSpec.nameOf(options.namedRegion().map(ConfiguredGrids::pathOf).orElse("table"))
        .strip();
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 has no other.
  public StructType schema() {
    return schema;
  }

  @Override
  public Map<String, String> properties() {
    return properties;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Sets.union(
        // Outside the catalog, MICRO_BATCH_READ is left out so that Spark falls back on
        // GemFireSource's V1 stream, which can have more columns than the table.
        options.isInCatalog()
            ? Set.of(TableCapability.BATCH_READ, TableCapability.MICRO_BATCH_READ)
            : Set.of(TableCapability.BATCH_READ),
        Sets.union(GemFireWriteBuilder.capabilities(options), SchemaEvolution.capability()));
  }

  @Override
  public Transform[] partitioning() {
    return StoredTableDefinition.sparkPartitionColumns(properties).stream()
        .map(column -> Expressions.identity(TableColumns.quoted(column)))
        .toArray(Transform[]::new);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap statementOptions) {
    TableSpec spec = spec(statementOptions.asCaseSensitiveMap());
    ResolvedTable table = checked(QueryScans.current().resolve(spec));
    if (table instanceof ResolvedTable.Columns columns) {
      return new ColumnScanBuilder(columns);
    }
    return new GemFireScanBuilder(table)
        .streamedBy(() -> new ChangeMicroBatches(ChangeSchema.withoutDeletes(spec)));
  }

  private ResolvedTable checked(ResolvedTable table) {
    if (isSchemaUnchecked) {
      MisspeltColumns.check(table);
      isSchemaUnchecked = false;
    }
    return table;
  }

  /** Returns the table of this table's changes, for a stream that has the given reader options. */
  public ChangesTable changes(Map<String, String> readerOptions) {
    return new ChangesTable(ChangeSchema.of(spec(readerOptions)));
  }

  @Override
  public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    PendingOverwrite.clear();
    // Spark plans a MERGE that only inserts as a plain write.
    SchemaEvolution.checkStatement(name());
    TableSpec spec = spec(info.options().asCaseSensitiveMap());
    return GemFireWriteBuilder.of(spec, info, () -> modeOfWrite(spec));
  }

  /**
   * Chooses the save mode. If the table's own options name no region, saveAsTable has just created
   * the table in Spark's session catalog. This first write then carries the writer's options, which
   * are stored for later loads of the table.
   */
  private SaveMode modeOfWrite(TableSpec spec) {
    if (options.namedRegion().isPresent()) {
      return SaveMode.Append;
    }
    SavedTables.store(spec);
    return replacesATable ? SaveMode.Overwrite : SaveMode.ErrorIfExists;
  }

  @Override
  public MetadataColumn[] metadataColumns() {
    return new MetadataColumn[] {
      new MetadataColumn() {
        @Override
        public String name() {
          return TableColumns.ENTRY;
        }

        @Override
        public DataType dataType() {
          return DataTypes.BinaryType;
        }

        @Override
        public boolean isNullable() {
          return false;
        }

        @Override
        public String comment() {
          return "Used by UPDATE, MERGE and DELETE.";
        }
      }
    };
  }

  @Override
  public boolean canDeleteWhere(Predicate[] predicates) {
    PredicateTranslator translator = PredicateTranslator.of(ResolvedTable.toRead(spec(Map.of())));
    return Stream.of(predicates).allMatch(predicate -> translator.translate(predicate) != null);
  }

  @Override
  public void deleteWhere(Predicate[] predicates) {
    ResolvedTable table = checked(ResolvedTable.toRead(spec(Map.of())));
    PredicateTranslator translator = PredicateTranslator.of(table);
    Condition condition =
        new Condition.And(
            Stream.of(predicates)
                .map(predicate -> requireNonNull(translator.translate(predicate)))
                .toList());
    deletion.set(
        table instanceof ResolvedTable.Columns columns
            ? new ColumnSave(ColumnTable.toWrite(columns)).delete(condition)
            : ServerDelete.run(table.table(), condition));
  }

  /** Returns the counts that a DELETE on the servers shows in the SQL tab, from Spark 4.3 on. */
  @SuppressWarnings("MissingOverride") // Earlier Sparks have no such method.
  public CustomMetric[] supportedCustomMetrics() {
    return WriteMetrics.supported();
  }

  @SuppressWarnings("MissingOverride") // Earlier Sparks have no such method.
  public CustomTaskMetric[] reportDriverMetrics() {
    return deletion.current();
  }

  @Override
  public RowLevelOperationBuilder newRowLevelOperationBuilder(RowLevelOperationInfo info) {
    SchemaEvolution.checkStatement(name());
    TableSpec spec = spec(info.options().asCaseSensitiveMap());
    ResolvedTable table = checked(ResolvedTable.toRead(spec));
    if (table.table().columns().areRaw()) {
      throw RawColumns.refusal(
          info.command() + " rows of " + table.region(),
          "raw rows have no fields. Turn raw off for it");
    }
    return () ->
        table instanceof ResolvedTable.Columns columns
            ? new ColumnRowChanges(columns, info.command())
            : new GemFireRowLevelOperation(spec, info.command());
  }

  /**
   * Returns a copy of this table that equals every other table with the same identity object.
   * Spark's cache uses equality to find a table's cached plans.
   */
  public GemFireTable identifiedBy(Object shared) {
    GemFireTable copy = new GemFireTable(options, schema, stored, properties);
    copy.identity = shared;
    copy.isSchemaUnchecked = isSchemaUnchecked;
    return copy;
  }

  @Override
  public String toString() {
    return name();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof GemFireTable table && identity.equals(table.identity);
  }

  @Override
  public final int hashCode() {
    return identity.hashCode();
  }
}
