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
import io.gridrdd.internal.sql.schema.PartitioningColumns;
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

  public PlannedRegion open(Access access) {
    return grids.open(options.region(), access);
  }

  /**
   * This table, knowing what the region holds, as one that changes an application's objects must.
   */
  public TableSpec withStoredTypes() {
    PlannedRegion region = open(Access.READ);
    return stored != null || StoredTableDefinition.of(region).isPresent()
        ? this
        : new TableSpec(
            options,
            grids,
            schema,
            columns,
            SchemaInference.scanTypes(region, options.count(TableOptions.MAX_SCAN)));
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
        && ClassToTypeNode.needsClassToRead(requireNonNull(stored), wantedClass());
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
