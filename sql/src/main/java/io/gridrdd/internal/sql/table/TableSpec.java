package io.gridrdd.internal.sql.table;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.ClassToTypeNode;
import io.gridrdd.internal.mapping.EntityAnnotations;
import io.gridrdd.internal.mapping.Property;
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
 * All that one statement knows about a table: its options, its grids and its columns.
 *
 * @param stored the types of the stored values, from {@code value.class} or from inference; null if
 *     the schema was declared
 */
public record TableSpec(
    TableOptions options,
    ConfiguredGrids grids,
    StructType schema,
    TableColumns columns,
    @Nullable TypeNode stored)
    implements Serializable {
  public static TableSpec of(
      SparkSession spark, TableOptions options, StructType schema, @Nullable TypeNode inferred) {
    SparkTypes.checkStorable(schema, "");
    Class<?> valueClass = options.type(TableOptions.VALUE_CLASS);
    TypeNode ofClass = valueClass == null ? null : ClassToTypeNode.of(valueClass);
    return new TableSpec(
        options,
        options.grids(spark),
        schema,
        TableColumns.of(schema, ofClass),
        ofClass != null ? ofClass : inferred);
  }

  /**
   * Returns a copy of this table in which each column is bound to the stored field that the
   * region's definition assigns to it, or to the stored bytes if the setting raw is true.
   */
  public TableSpec withFieldNamesOf(PlannedRegion region) {
    if (RawColumns.areUsedFor(region)) {
      options.checkSuitRaw(region);
      return new TableSpec(options, grids, schema, columns.asRaw(region), null);
    }
    return StoredTableDefinition.of(region)
        .map(
            definition ->
                new TableSpec(
                    options,
                    grids,
                    schema,
                    columns.storedAs(definition.fields().byColumn()),
                    stored))
        .orElse(this);
  }

  /**
   * Returns this table with its columns bound to a region's stored fields, for a scan. Throws if
   * REPLACE TABLE has not finished filling the region.
   */
  public TableSpec forReading(PlannedRegion region) {
    StoredTableDefinition.of(region).ifPresent(definition -> definition.checkComplete(region));
    return withFieldNamesOf(region);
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
  public @Nullable KeyColumns keys(PlannedRegion region) {
    List<String> named =
        options
            .text(TableOptions.PRIMARY_KEY)
            .map(text -> KeyColumns.parse(TableOptions.PRIMARY_KEY, text, columns))
            .orElse(null);
    KeyColumns defined =
        StoredTableDefinition.of(region).map(StoredTableDefinition::keys).orElse(null);
    if (defined != null
        && named != null
        && !String.join(",", named).equalsIgnoreCase(String.join(",", defined.names()))) {
      throw TableErrors.keyDiffers(region, defined.names(), named);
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
    return Stream.of(ScalarType.values())
        .<Class<?>>map(ScalarType::javaType)
        .filter(type -> type != Object.class && names.equals(Set.of(type.getName())))
        .findAny();
  }

  /** Returns the name that Spark shows for the table in a query plan. */
  public static String nameOf(String region) {
    return "gemfire " + region + " ";
  }
}
