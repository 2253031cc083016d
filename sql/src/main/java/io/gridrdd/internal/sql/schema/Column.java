package io.gridrdd.internal.sql.schema;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Element;
import io.gridrdd.internal.mapping.JavaTypes;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.SerializedTimeCodec;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.StoredObject;
import io.gridrdd.internal.wire.Projection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table's column, or a field, item, key or value nested in one, together with how to find it in a
 * stored object.
 *
 * @param name the name in the Spark schema; empty for an array's item and a map's key or value
 * @param path the dotted name from the top of the table, for error messages
 * @param children a struct's fields, an array's item, or a map's key and value
 * @param hasPdxWrapper whether the table's class holds the value in an optional that may be stored
 *     as a PDX object of its own, as Guava's is. Servers cannot see through that wrapper.
 */
public record Column(
    String name,
    String path,
    ColumnMapping mapping,
    StoredField field,
    Nulls nulls,
    UnknownObjects unknownObjects,
    List<Column> children,
    boolean hasPdxWrapper)
    implements Serializable {
  private static final String CASE_SENSITIVE = "spark.sql.caseSensitive";

  /**
   * The field of stored objects that a column reads.
   *
   * @param name the field's name, which differs from the column's name if the column uses another
   *     letter case or is named after a getter
   * @param ignoresCase true unless another column's name differs from this column's only in case
   */
  public record StoredField(String name, boolean ignoresCase) implements Serializable {
    private static final StoredField UNNAMED = new StoredField("", true);

    /** Returns the index of this field in a shape, or -1 if the shape lacks it. */
    public int indexIn(PdxShape shape) {
      return shape.indexOf(name, ignoresCase);
    }
  }

  /** How a column reads a stored null, and an object that lacks its field. */
  public enum Nulls {
    /** Both read as null. */
    ALLOWED,
    /** Both are errors, because the schema says NOT NULL. */
    REFUSED,
    /** The table's class has a primitive here, so a null is an error and an absent field is 0. */
    PRIMITIVE
  }

  /** How a column reads an object of a class that GridRDD does not understand. */
  enum UnknownObjects {
    /** The read fails. */
    REFUSED,
    /** The user has declared the column as a string, which asks for the object's toString. */
    AS_TEXT,
    /** The column is binary and is read for an UPDATE, so it gives the object's serialized form. */
    AS_BYTES
  }

  /**
   * Returns a column that is not a named field: an entry's whole value, or a container's item, key
   * or value.
   */
  public static Column unnamed(
      String path, DataType type, boolean nullable, @Nullable TypeNode ofClass) {
    return of("", path, type, StoredField.UNNAMED, nullable, ofClass);
  }

  /**
   * Returns a column with all of its children.
   *
   * @param ofClass what the table's class declares for this column, if the table has a class
   */
  static Column of(
      String name,
      String path,
      DataType declared,
      StoredField field,
      boolean nullable,
      @Nullable TypeNode ofClass) {
    ColumnMapping mapping = ColumnMapping.of(declared);
    DataType type = mapping.type();
    ScalarType scalarType = mapping.scalarType();
    boolean isPrimitive =
        ofClass != null
            && (scalarType.isNumeric() || scalarType == ScalarType.BOOLEAN)
            && ofClass.fieldInfo().isPrimitive();
    // A field that a class declares as Object is also a string column, but the user did not choose
    // that type, so unknown objects in it must not be shown through toString.
    boolean asksForText =
        SparkTypes.isText(type) && (ofClass == null || ofClass.hints().unshowable() != null);
    return new Column(
        name,
        path,
        mapping,
        field,
        isPrimitive ? Nulls.PRIMITIVE : nullable ? Nulls.ALLOWED : Nulls.REFUSED,
        asksForText ? UnknownObjects.AS_TEXT : UnknownObjects.REFUSED,
        childrenOf(type, path, ofClass),
        ofClass != null && hasPdxWrapper(ofClass));
  }

  private static boolean hasPdxWrapper(TypeNode ofClass) {
    return ofClass.hints().wrappers().stream()
        .<Class<?>>map(name -> UserClasses.find(name, Column.class))
        .anyMatch(type -> type != null && JavaTypes.isOptionalStoredAsPdx(type));
  }

  /**
   * Converts a stored PDX object by the type rule for its class, if this column has no nested
   * columns or has a PDX wrapper. An example is Guava's Optional, which stands for its content.
   * Other values are returned unchanged.
   */
  public @Nullable Object applyTypeRule(@Nullable Object stored) {
    return stored instanceof PdxRecord record && (children.isEmpty() || hasPdxWrapper)
        ? StoredTrees.byRule(record)
        : stored;
  }

  private static List<Column> childrenOf(DataType type, String path, @Nullable TypeNode ofClass) {
    if (type instanceof StructType struct) {
      return fieldsOf(struct, path + ".", ofClass);
    }
    Function<Element, @Nullable TypeNode> declared =
        element -> ofClass == null ? null : ofClass.element(element);
    if (type instanceof ArrayType array) {
      return List.of(
          unnamed(path, array.elementType(), array.containsNull(), declared.apply(Element.ITEMS)));
    }
    if (type instanceof MapType map) {
      return List.of(
          unnamed(path, map.keyType(), false, declared.apply(Element.KEYS)),
          unnamed(path, map.valueType(), map.valueContainsNull(), declared.apply(Element.VALUES)));
    }
    return List.of();
  }

  /** Returns a column for each field of a struct, with paths that start with the prefix. */
  static List<Column> fieldsOf(StructType struct, String prefix, @Nullable TypeNode ofClass) {
    List<Column> columns = new ArrayList<>();
    for (StructField field : struct.fields()) {
      String name = field.name();
      boolean ignoresCase =
          Stream.of(struct.fieldNames()).filter(name::equalsIgnoreCase).count() == 1;
      String storedName =
          Objects.requireNonNullElse(
              ofClass == null || !ignoresCase ? null : ofClass.fieldNameFor(name), name);
      columns.add(
          of(
              name,
              prefix + name,
              field.dataType(),
              new StoredField(storedName, ignoresCase),
              field.nullable(),
              ofClass == null ? null : ofClass.field(storedName)));
    }
    return List.copyOf(columns);
  }

  /**
   * Returns this column with only the nested fields that remain in the type that Spark has pruned.
   */
  public Column prunedTo(DataType declared) {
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
        name, path, ColumnMapping.of(pruned), field, nulls, unknownObjects, kept, hasPdxWrapper);
  }

  /**
   * Returns this column as an UPDATE, a MERGE or a DELETE reads it. See {@link
   * TableColumns#forUpdate}.
   */
  Column forUpdate() {
    return new Column(
        name,
        path,
        mapping,
        field,
        nulls,
        scalarType() == ScalarType.BYTES ? UnknownObjects.AS_BYTES : unknownObjects,
        children.stream().map(Column::forUpdate).toList(),
        hasPdxWrapper);
  }

  /**
   * Refuses a column whose name differs from another column's only in case, unless the session is
   * case-sensitive. Spark confuses such columns while it plans, and would give one the other's
   * type.
   */
  private void checkCase() {
    if (!field.ignoresCase()
        && !Boolean.parseBoolean(SparkSession.active().conf().get(CASE_SENSITIVE, "false"))) {
      throw SchemaErrors.differsOnlyInCase(path, CASE_SENSITIVE);
    }
  }

  /** Returns the field of this struct with the given name, or null if there is no such field. */
  @Nullable Column child(String childName) {
    return type() instanceof StructType ? named(children, childName) : null;
  }

  static @Nullable Column named(List<Column> columns, String name) {
    return columns.stream()
        .filter(
            column ->
                column.field.ignoresCase()
                    ? column.name.equalsIgnoreCase(name)
                    : column.name.equals(name))
        .findAny()
        .orElse(null);
  }

  /** Whether this holds scalars that conditions can compare and a flat column vector can hold. */
  public boolean isFlat() {
    return scalarType() != ScalarType.ANY;
  }

  /** Returns the stored fields that servers must send for this column. */
  Projection projection() {
    return type() instanceof StructType && !hasPdxWrapper
        ? projectionOf(children)
        : Projection.WHOLE;
  }

  static Projection projectionOf(List<Column> fields) {
    return new Projection(
        false,
        fields.stream()
            .collect(
                Collectors.toMap(
                    column -> column.field.name(),
                    Column::projection,
                    (a, b) -> Projection.WHOLE)));
  }

  /** Returns the exception for a stored value that this column cannot hold. */
  public TypeMismatchException mismatch(@Nullable Object stored) {
    return new TypeMismatchException(
        path, stored, type().sql() + (nulls == Nulls.ALLOWED ? "" : " NOT NULL"));
  }

  /** Returns a copy of this column that is read from and written to the given stored field. */
  Column storedAs(String fieldName) {
    return new Column(
        name,
        path,
        mapping,
        new StoredField(fieldName, field.ignoresCase()),
        nulls,
        unknownObjects,
        children,
        hasPdxWrapper);
  }

  /** Returns the Spark type, with a user-defined type replaced by its SQL type. */
  public DataType type() {
    return mapping.type();
  }

  public ScalarType scalarType() {
    return mapping.scalarType();
  }

  public Precision precision() {
    return mapping.precision();
  }

  /** Returns the Java value of what this column shows for a stored value. */
  public @Nullable Object shownAs(@Nullable Object stored) {
    return mapping.javaValueOf(read(stored));
  }

  /** Reads this column from the object that has its field. */
  public @Nullable Object readFrom(@Nullable Object owner) {
    byte[] bytes =
        unknownObjects == UnknownObjects.AS_BYTES && owner instanceof PdxRecord record
            ? bytesOfUnknownObject(record)
            : null;
    return bytes != null ? bytes : read(storedIn(owner));
  }

  /** Returns a field's stored bytes if it holds an object that is no byte array, or else null. */
  private byte @Nullable [] bytesOfUnknownObject(PdxRecord record) {
    int index = field.indexIn(record.shape());
    if (index < 0
        || record.shape().fieldType(index) != PdxFieldType.OBJECT
        || DsCode.isLeaf(record.array()[record.startOf(index)])) {
      return null;
    }
    try {
      // An optional, or an object that a converter handles, may represent a byte array or null. The
      // column can show those, so they are not unknown objects.
      Object stored = record.value(index);
      Object content =
          OpaqueValue.unwrap(
              stored instanceof PdxRecord nested ? StoredTrees.byRule(nested) : stored);
      return content == null || scalarType().convert(content) != null
          ? null
          : record.bytesOf(index);
    } catch (GridDataException classIsMissing) {
      return record.bytesOf(index);
    }
  }

  /** Returns the stored value of this column in the object that has its field. */
  public @Nullable Object storedIn(@Nullable Object owner) {
    if (owner instanceof PdxRecord record) {
      int index = field.indexIn(record.shape());
      return index >= 0
          ? record.value(index)
          : nulls == Nulls.PRIMITIVE ? scalarType().zero() : null;
    }
    if (owner instanceof StoredObject object) {
      return object.field(field.name(), field.ignoresCase());
    }
    if (owner instanceof StoredMap map) {
      int index = map.keys().indexOf(field.name());
      return index < 0 ? null : map.values().get(index);
    }
    if (owner instanceof OpaqueValue opaque && opaque.content() != null) {
      return storedIn(opaque.content());
    }
    throw new TypeMismatchException(path, owner, "an object with that field");
  }

  /**
   * Converts a stored value to Spark's internal one. A decimal or a time that is finer than the
   * column is rounded as Spark's own readers round it.
   *
   * @throws TypeMismatchException if it does not fit in any other way
   */
  public @Nullable Object read(@Nullable Object stored) {
    if (stored == null) {
      if (nulls != Nulls.ALLOWED) {
        throw mismatch(null);
      }
      return null;
    }
    if (applyTypeRule(stored) instanceof OpaqueValue opaque) {
      return readOpaque(opaque);
    }
    Object value;
    try {
      value = mapping.read(this, stored);
    } catch (ArithmeticException outOfRange) {
      value = null;
    }
    if (value == null) {
      throw mismatch(stored);
    }
    return value;
  }

  /**
   * Converts an object that is not stored field by field. If GridRDD does not understand the
   * object's class, the column must be a struct of its fields or a declared string, unless it is
   * being read as bytes for an UPDATE.
   */
  private @Nullable Object readOpaque(OpaqueValue opaque) {
    if (opaque.isUnderstood() || (type() instanceof StructType && opaque.content() != null)) {
      return read(opaque.content());
    }
    if (unknownObjects == UnknownObjects.AS_TEXT) {
      return read(opaque.original().toString());
    }
    if (unknownObjects == UnknownObjects.AS_BYTES && opaque.original() instanceof Serializable) {
      ByteSink bytes = new ByteSink();
      SerializedTimeCodec.writeSerialized(opaque.original(), bytes);
      return bytes.toBytes();
    }
    throw mismatch(opaque);
  }
}
