package io.gridrdd.internal.sql.table;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.ClassToTypeNode;
import io.gridrdd.internal.mapping.EntityAnnotations;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.wire.Access;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * All that one statement says about a table: its session, its options, its grids and its columns.
 * {@link ResolvedTable} adds what the grid says.
 */
public final class TableSpec implements Serializable {
  private static final long serialVersionUID = 1L;

  private final transient SparkSession session;
  private final TableOptions options;
  private final ConfiguredGrids grids;
  private final StructType schema;
  private final TableColumns columns;
  private final @Nullable TypeNode stored;
  private final @Nullable KeyColumns definedKeys;

  private TableSpec(
      SparkSession session,
      TableOptions options,
      ConfiguredGrids grids,
      StructType schema,
      TableColumns columns,
      @Nullable TypeNode stored,
      @Nullable KeyColumns definedKeys) {
    this.session = session;
    this.options = options;
    this.grids = grids;
    this.schema = schema;
    this.columns = columns;
    this.stored = stored;
    this.definedKeys = definedKeys;
  }

  public static TableSpec of(
      SparkSession spark, TableOptions options, StructType schema, @Nullable TypeNode inferred) {
    SparkTypes.checkStorable(schema, "");
    Class<?> valueClass = options.type(TableOptions.VALUE_CLASS);
    TypeNode ofClass = valueClass == null ? null : ClassToTypeNode.of(valueClass);
    return new TableSpec(
        spark,
        options,
        options.grids(spark),
        schema,
        TableColumns.of(schema, ofClass),
        ofClass != null ? ofClass : inferred,
        null);
  }

  /** Returns the statement's session. Only the driver has it. */
  public SparkSession session() {
    return session;
  }

  public TableOptions options() {
    return options;
  }

  public ConfiguredGrids grids() {
    return grids;
  }

  public StructType schema() {
    return schema;
  }

  public TableColumns columns() {
    return columns;
  }

  /**
   * Returns the types of the stored values, from {@code value.class} or from inference, or null if
   * the schema was declared.
   */
  public @Nullable TypeNode stored() {
    return stored;
  }

  /** Returns the key that a resolved row table was created with, or null for any other region. */
  public @Nullable KeyColumns definedKeys() {
    return definedKeys;
  }

  public TableSpec withSchema(StructType other) {
    return of(session, options, other, stored);
  }

  public TableSpec with(Setting setting, int value) {
    ConfiguredGrids changed = grids.with(setting.key(), String.valueOf(value));
    return new TableSpec(session, options, changed, schema, columns, stored, definedKeys);
  }

  /** Binds each column to its stored field, or to the stored bytes if the setting raw is true. */
  TableSpec boundTo(PlannedRegion region, @Nullable StoredTableDefinition definition) {
    KeyColumns keys = definition == null ? null : definition.keys();
    if (RawColumns.areUsedFor(region)) {
      options.checkSuitRaw(region);
      return new TableSpec(session, options, grids, schema, columns.asRaw(region), null, keys);
    }
    TableColumns bound =
        definition == null ? columns : columns.storedAs(definition.fields().byColumn());
    return new TableSpec(session, options, grids, schema, bound, stored, keys);
  }

  public PlannedRegion open(Access access) {
    if (access == Access.WRITE) {
      options.checkWritable("change region " + options.region());
    }
    PlannedRegion region = grids.open(options.region(), access);
    if (access == Access.WRITE && !options.isFor(region)) {
      throw region.replacedMeanwhile();
    }
    return region;
  }

  /** Returns the class that a value must have to be a row, or Object if any value is a row. */
  public Class<?> wantedClass() {
    return options.isSet(TableOptions.AS_PDX)
        ? Object.class
        : Objects.requireNonNullElse(options.type(TableOptions.VALUE_CLASS), Object.class);
  }

  /**
   * Returns whether rows must be read by deserializing the value class. A PdxSerializable's stored
   * fields need not match its Java fields, so only its own code can read them.
   */
  public boolean isReadByItsClass() {
    return wantedClass() != Object.class
        && ClassToTypeNode.needsClassToRead(requireNonNull(stored), wantedClass());
  }

  /**
   * Returns the columns that make the key, or null if the rows have none. They come from the first
   * of these that exists: the table's definition, the primary key option, a column named
   * key_column, and the value class's key field.
   */
  public @Nullable KeyColumns keys() {
    List<String> named =
        options
            .text(TableOptions.PRIMARY_KEY)
            .map(text -> KeyColumns.parse(TableOptions.PRIMARY_KEY, text, columns))
            .orElse(null);
    KeyColumns defined = definedKeys;
    if (defined != null
        && named != null
        && !String.join(",", named).equalsIgnoreCase(String.join(",", defined.names()))) {
      throw TableErrors.keyDiffers(options.region(), defined.names(), named);
    }
    if (defined != null) {
      return Stream.concat(defined.names().stream(), defined.partitioning().columns().stream())
              .allMatch(name -> columns.named(name) != null)
          ? defined
          : null;
    }
    Class<?> valueClass = options.type(TableOptions.VALUE_CLASS);
    Property field = valueClass == null ? null : EntityAnnotations.of(valueClass).keyField();
    Column column =
        columns.named(
            columns.named(TableColumns.KEY) != null || field == null
                ? TableColumns.KEY
                : field.name());
    return named != null
        ? new KeyColumns(named, PartitioningColumns.NONE)
        : column == null ? null : new KeyColumns(List.of(column.name()), PartitioningColumns.NONE);
  }

  /** Returns the class of the region's keys, if they are all of one scalar class. */
  public static Optional<Class<?>> keyClassOf(PlannedRegion region) {
    String constraint = region.layout().traits().keyConstraint();
    Set<String> names =
        region.layout().keyClasses().isEmpty() && constraint != null
            ? Set.of(constraint)
            : region.layout().keyClasses();
    return names.stream()
        .filter(unused -> names.size() == 1)
        .map(ScalarType::named)
        .filter(type -> type != ScalarType.ANY)
        .<Class<?>>map(ScalarType::javaType)
        .findAny();
  }

  /** Returns the name that Spark shows for the table in a query plan. */
  public static String nameOf(String region) {
    return "gemfire " + region + " ";
  }
}
