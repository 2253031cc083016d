package io.gridrdd.internal.sql.schema;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.wire.Projection;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A column, or a part of one, and how it is found in a stored object.
 *
 * @param field its name in stored objects, which differs where the column is named after a getter
 * @param isOfTheClass whether the table's class, and not only a schema, says that this is text
 * @param zeroIfAbsent whether it is a primitive of the table's class
 * @param ignoresCase false only where a sibling's name differs in nothing else
 */
public record Column(
    String name,
    String field,
    String path,
    boolean isOfTheClass,
    DataType type,
    boolean nullable,
    boolean zeroIfAbsent,
    boolean ignoresCase,
    List<Column> children,
    ScalarType scalarType,
    Precision precision)
    implements Serializable {
  private static final String CASE_SENSITIVE = "spark.sql.caseSensitive";

  /** The node describes a class, if the table has one. */
  static Column of(
      String name,
      String field,
      String path,
      DataType declared,
      boolean nullable,
      @Nullable TypeNode ofClass,
      boolean ignoresCase) {
    DataType type = SparkTypes.sqlTypeOf(declared);
    List<Column> parts = List.of();
    if (type instanceof StructType struct) {
      parts = fieldsOf(struct, path + ".", ofClass);
    } else if (type instanceof ArrayType array) {
      parts =
          List.of(
              of(
                  "",
                  "",
                  path,
                  array.elementType(),
                  array.containsNull(),
                  ofClass == null ? null : ofClass.items,
                  true));
    } else if (type instanceof MapType map) {
      parts =
          List.of(
              of("", "", path, map.keyType(), false, ofClass == null ? null : ofClass.keys, true),
              of(
                  "",
                  "",
                  path,
                  map.valueType(),
                  map.valueContainsNull(),
                  ofClass == null ? null : ofClass.values,
                  true));
    }
    ScalarType kind = SparkTypes.scalarTypeOf(type);
    boolean isPrimitive =
        ofClass != null
            && (kind.isNumeric() || kind == ScalarType.BOOLEAN)
            && ofClass.forms.stream().anyMatch(form -> form.javaType().isPrimitive());
    return new Column(
        name,
        field,
        path,
        ofClass != null && ofClass.unshowable == null,
        type,
        nullable,
        isPrimitive,
        ignoresCase,
        parts,
        kind,
        SparkTypes.precisionOf(type));
  }

  static List<Column> fieldsOf(StructType struct, String prefix, @Nullable TypeNode ofClass) {
    return Stream.of(struct.fields())
        .map(
            field -> {
              String name = field.name();
              boolean ignoresCase =
                  Stream.of(struct.fieldNames()).filter(name::equalsIgnoreCase).count() == 1;
              String ofField = ofClass == null || !ignoresCase ? null : ofClass.fieldNameFor(name);
              String stored = Objects.requireNonNullElse(ofField, name);
              return of(
                  name,
                  stored,
                  prefix + name,
                  field.dataType(),
                  field.nullable(),
                  ofClass == null ? null : ofClass.fields.get(stored),
                  ignoresCase);
            })
        .toList();
  }

  /** This column with only the parts that a pruned type of it has. */
  Column prunedTo(DataType declared) {
    checkCase();
    DataType pruned = SparkTypes.sqlTypeOf(declared);
    List<Column> kept = children;
    if (pruned instanceof StructType struct) {
      kept =
          Stream.of(struct.fields())
              .map(wanted -> requireNonNull(child(wanted.name())).prunedTo(wanted.dataType()))
              .toList();
    } else if (pruned instanceof ArrayType array) {
      kept = List.of(children.get(0).prunedTo(array.elementType()));
    } else if (pruned instanceof MapType map) {
      kept =
          List.of(
              children.get(0).prunedTo(map.keyType()), children.get(1).prunedTo(map.valueType()));
    }
    return new Column(
        name,
        field,
        path,
        isOfTheClass,
        pruned,
        nullable,
        zeroIfAbsent,
        ignoresCase,
        kept,
        scalarType,
        precision);
  }

  /** Spark confuses two such columns while it plans, and would give one the other's type. */
  private void checkCase() {
    if (!ignoresCase
        && !Boolean.parseBoolean(SparkSession.active().conf().get(CASE_SENSITIVE, "false"))) {
      throw new GridException(
          "Cannot read column "
              + path
              + ": another's name differs from it only in letter case. Set "
              + CASE_SENSITIVE
              + " to true, or select neither.");
    }
  }

  @Nullable Column child(String partName) {
    return type instanceof StructType ? named(children, partName) : null;
  }

  static @Nullable Column named(List<Column> columns, String name) {
    return columns.stream()
        .filter(
            column ->
                column.ignoresCase ? column.name.equalsIgnoreCase(name) : column.name.equals(name))
        .findAny()
        .orElse(null);
  }

  /** Whether it is one value, and so can go in a flat vector. */
  public boolean isFlat() {
    return scalarType != ScalarType.ANY;
  }

  Projection projection() {
    return type instanceof StructType
        ? new Projection(
            false,
            children.stream()
                .collect(
                    Collectors.toMap(
                        Column::field, Column::projection, (a, b) -> Projection.WHOLE)))
        : Projection.WHOLE;
  }

  TypeMismatchException mismatch(@Nullable Object stored) {
    return new TypeMismatchException(
        path, stored, type.sql() + (nullable && !zeroIfAbsent ? "" : " NOT NULL"));
  }
}
