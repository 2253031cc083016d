package io.gridrdd.internal.sql.table;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.ClassToTypeNode;
import io.gridrdd.internal.mapping.EntityAnnotations;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.KeyColumns;
import io.gridrdd.internal.sql.schema.LossyCastCheck;
import io.gridrdd.internal.sql.schema.PartitioningColumns;
import io.gridrdd.internal.sql.schema.PlanTraversal;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.ValueClassCheck;
import io.gridrdd.internal.wire.Access;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table, ready for one statement.
 *
 * @param stored what the region's values were seen to be, or what their class says, if either is
 *     known
 */
public record TableSpec(
    TableOptions options,
    ConfiguredGrids grids,
    StructType schema,
    TableColumns columns,
    @Nullable TypeNode stored)
    implements Serializable {
  public static TableSpec of(
      SparkSession spark, TableOptions options, StructType schema, @Nullable TypeNode seen) {
    SparkTypes.checkStorable(schema, "");
    Class<?> valueClass = options.type(TableOptions.VALUE_CLASS);
    TypeNode ofClass = valueClass == null ? null : ClassToTypeNode.of(valueClass);
    return new TableSpec(
        options,
        options.grids(spark),
        schema,
        TableColumns.of(schema, ofClass),
        ofClass != null ? ofClass : seen);
  }

  public PlannedRegion open(Access access) {
    return grids.open(options.region(), access);
  }

  /**
   * This table, knowing what the region holds, as one that changes an application's objects must.
   */
  public TableSpec surveyed() {
    PlannedRegion region = open(Access.READ);
    return stored != null || StoredTableDefinition.of(region).isPresent()
        ? this
        : new TableSpec(
            options,
            grids,
            schema,
            columns,
            SchemaInference.census(region, options.count(TableOptions.MAX_SCAN)));
  }

  /** The class that entries must be of, or Object. */
  public Class<?> wantedClass() {
    return options.isSet(TableOptions.AS_PDX)
        ? Object.class
        : Objects.requireNonNullElse(options.type(TableOptions.VALUE_CLASS), Object.class);
  }

  /** Whether only the class's own code can tell what the columns hold. */
  public boolean isReadByItsClass() {
    return wantedClass() != Object.class
        && ClassToTypeNode.readsItself(requireNonNull(stored), wantedClass());
  }

  /** From the table's definition, the option, a key_column, or the class's key field. */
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
      throw new GridException(
          "The key of "
              + region
              + " is "
              + defined.names()
              + ", not "
              + named
              + ". Leave "
              + TableOptions.PRIMARY_KEY
              + " out.");
    }
    if (defined != null) {
      return defined.names().stream().allMatch(name -> columns.named(name) != null)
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

  /** For writing rows with all of the table's columns. */
  public RowEncoder encoder(PlannedRegion region) {
    KeyColumns keys = keys(region);
    if (keys == null) {
      throw new GridException(
          "The rows for "
              + region
              + " have no key. Name its columns in the option "
              + TableOptions.PRIMARY_KEY
              + ", or have a column "
              + TableColumns.KEY
              + ".");
    }
    if (columns.named(TableColumns.KEY) != null
        && !keys.names().get(0).equalsIgnoreCase(TableColumns.KEY)) {
      throw new GridException(
          "Column "
              + TableColumns.KEY
              + " stands for the key, but the key is "
              + keys.names()
              + ". Drop or rename it.");
    }
    keys.check(columns);
    Set<String> keyClasses =
        options
            .text(TableOptions.KEY_CLASS)
            .filter(name -> !name.equals(Object.class.getName()))
            .map(Set::of)
            .orElse(region.layout().keyClasses());
    if (keys.isOneComposedColumn(columns)
        && !Set.of(String.class.getName()).containsAll(keyClasses)) {
      throw new GridException(
          "Column "
              + keys.names().get(0)
              + " would make string keys, but the keys of "
              + region
              + " are of "
              + keyClasses
              + ". Use saveToGemFire with a key function.");
    }
    return encoder(region, keys);
  }

  /**
   * Refuses rows that would replace the region's objects with ones of other classes: those of an
   * overwrite, and those that were read from the region. It may look at all entries.
   */
  public void checkReplaceable(Dataset<Row> rows, boolean isOverwrite) {
    Class<?> valueClass = options.type(TableOptions.VALUE_CLASS);
    if (valueClass != null
        && ValueClassCheck.mayHoldUndeclaredTypes(requireNonNull(stored), valueClass)
        && (isOverwrite || isReadBy(rows))) {
      PlannedRegion region = open(Access.READ);
      ValueClassCheck.checkReplaceable(
          stored, SchemaInference.census(region, 0), valueClass, region.toString());
    }
  }

  private boolean isReadBy(Dataset<Row> rows) {
    return PlanTraversal.nodesOf(rows.queryExecution().analyzed()).stream()
        .map(plan -> plan instanceof DataSourceV2ScanRelation scan ? scan.relation() : plan)
        .anyMatch(
            plan ->
                plan instanceof DataSourceV2Relation relation
                    && relation.table() instanceof RegionTable table
                    && table.name().equals(nameOf(options.region()).strip()));
  }

  public RowEncoder encoder(PlannedRegion region, @Nullable KeyColumns keys) {
    StoredTableDefinition.of(region)
        .ifPresentOrElse(
            definition -> checkAgainst(definition, region),
            () -> LossyCastCheck.checkRunningStatement(stored, region.toString()));
    options
        .text(TableOptions.VALUE_CLASS)
        .ifPresent(
            name -> ValueClassCheck.warnOfUnknownColumns(columns, requireNonNull(stored), name));
    return new RowEncoder(
        columns,
        keys,
        StoredTableDefinition.of(region).isPresent() ? ScalarType.ANY : keyKind(region, keys),
        stored,
        options
            .text(TableOptions.IDENTITY)
            .map(text -> KeyColumns.parse(TableOptions.IDENTITY, text, columns))
            .orElse(List.of()),
        requiredColumns(region));
  }

  /** Rows of other types would be unreadable as the table, or land in the wrong bucket. */
  private void checkAgainst(StoredTableDefinition definition, PlannedRegion region) {
    StructType defined = definition.schema();
    TableColumns table = TableColumns.of(defined, null);
    for (Column column : columns.all()) {
      Column twin = table.named(column.name());
      boolean isInKey =
          definition.keys().names().stream().anyMatch(column.name()::equalsIgnoreCase);
      if (twin == null
          ? !TableColumns.isKey(column)
          : !storedType(twin, isInKey).equals(storedType(column, isInKey))) {
        throw new GridException(
            "Column "
                + column.name()
                + " "
                + column.type().sql()
                + " is not among those of the table in "
                + region
                + ": "
                + defined.toDDL()
                + ". Write through the catalog, which casts.");
      }
    }
  }

  /** Only the catalog pads a CHAR, and to Geode the padded key is another. */
  private static String storedType(Column column, boolean isInKey) {
    return column
        .type()
        .catalogString()
        .replaceAll((isInKey ? "varchar" : "(var)?char") + "\\(\\d+\\)", "string");
  }

  private List<String> requiredColumns(PlannedRegion region) {
    List<String> required =
        StoredTableDefinition.of(region).stream()
            .flatMap(definition -> Stream.of(definition.schema().fields()))
            .filter(field -> !field.nullable())
            .map(StructField::name)
            .toList();
    for (String name : required) {
      if (columns.named(name) == null) {
        throw new GridException(
            "The rows for " + region + " lack column " + name + ", which is NOT NULL. Add it.");
      }
    }
    return required;
  }

  private ScalarType keyKind(PlannedRegion region, @Nullable KeyColumns keys) {
    return ScalarType.of(
        Optional.<Class<?>>ofNullable(options.type(TableOptions.KEY_CLASS))
            .filter(type -> type != Object.class)
            .or(() -> keyClassOf(region))
            .or(
                () ->
                    Optional.ofNullable(options.type(TableOptions.VALUE_CLASS))
                        .map(type -> EntityAnnotations.of(type).keyField())
                        .filter(
                            field ->
                                keys != null && field.name().equalsIgnoreCase(keys.names().get(0)))
                        .map(Property::rawType))
            .orElse(Object.class));
  }

  /** The one class of single value that the region's keys are known to be of. */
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

  /** How the table shows in a plan. */
  public static String nameOf(String region) {
    return "gemfire " + region + " ";
  }
}
