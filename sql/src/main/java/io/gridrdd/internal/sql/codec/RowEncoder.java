package io.gridrdd.internal.sql.codec;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Primitives;
import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.sql.key.GeneratedKeys;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.TableKeys;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredObject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * Converts a row to the key and the value to store. Not thread-safe: each task has its own copy.
 */
public final class RowEncoder implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TableColumns columns;
  private final TableColumns columnsForUpdate;
  private final @Nullable KeyColumns keys;
  private final KeyForm keyForm;
  private final @Nullable TypeNode template;
  private final List<String> identityFields;
  private final int[] valueOrdinals;
  private final int[] notNullOrdinals;
  private @Nullable GeneratedKeys generatedKeys;
  private @Nullable RawRowEncoder raw;
  private boolean skipsNulls;
  private final List<String> unset = new ArrayList<>();
  private transient @Nullable JavaToStored stored;
  private transient @Nullable PdxShape shape;

  /**
   * Creates an encoder for rows with these columns.
   *
   * @param written the columns that go into a new value
   * @param template the types of the region's values, which rows must follow; see {@link
   *     JavaToStored}
   */
  public RowEncoder(
      TableColumns columns,
      List<Column> written,
      @Nullable KeyColumns keys,
      KeyForm keyForm,
      @Nullable TypeNode template,
      List<String> identityFields,
      List<String> notNull) {
    notNullOrdinals =
        written.stream()
            .filter(column -> notNull.stream().anyMatch(column.name()::equalsIgnoreCase))
            .mapToInt(column -> columns.indexOf(column.name()))
            .toArray();
    this.columns = columns;
    columnsForUpdate = columns.forUpdate();
    this.keys = keys;
    generatedKeys = keys != null && keys.areGenerated() ? GeneratedKeys.forStatement() : null;
    this.keyForm = keyForm;
    this.template = template;
    this.identityFields = identityFields;
    Set<String> names = written.stream().map(Column::name).collect(Collectors.toSet());
    valueOrdinals =
        IntStream.range(0, columns.all().size())
            .filter(i -> names.contains(columns.all().get(i).name()))
            .toArray();
  }

  /** Returns an encoder for rows of {@link RawColumns}. */
  public static RowEncoder ofRaw(TableColumns columns, RawRowEncoder raw) {
    RowEncoder encoder =
        new RowEncoder(columns, List.of(), null, KeyForm.OF_COLUMNS, null, List.of(), List.of());
    encoder.raw = raw;
    return encoder;
  }

  /**
   * Returns this encoder, after checking that it can build new values. If {@link #valueOf} would
   * fail for every row, this method fails instead, on the driver.
   *
   * @param skippingNulls whether a null is allowed in a primitive field, and listed by {@link
   *     #unsetFields}
   */
  public RowEncoder forNewRows(boolean skippingNulls) {
    skipsNulls = skippingNulls;
    if (!columns.hasWholeValue() && !isSealed()) {
      shape();
    }
    return this;
  }

  public boolean mayMakeObjectKeys() {
    return raw != null || keyForm instanceof KeyForm.Composite;
  }

  public @Nullable TypeNode template() {
    return template;
  }

  public boolean hasKeyColumns() {
    return keys != null;
  }

  /** Returns why rows can only be written over entries, whose classes they then keep. */
  public Optional<String> whyNoInserts() {
    return Optional.ofNullable(template)
        .filter(
            types ->
                !columns.hasWholeValue() && !isSealed() && WriteCompatibility.isAmbiguous(types))
        .map(types -> CodecErrors.ambiguousClass(types.classNames(), "a new row").getMessage());
  }

  /** Returns the primitive fields that were null in the row of the last {@link #valueOf}. */
  public List<String> unsetFields() {
    return unset;
  }

  /** Whether the table's class is sealed, so that each row's values decide its class. */
  private boolean isSealed() {
    return template != null && !template.hints().variants().isEmpty() && identityFields.isEmpty();
  }

  private JavaToStored stored() {
    if (stored == null) {
      stored = new JavaToStored();
      if (skipsNulls) {
        stored.skipNullsInto(unset);
      }
    }
    return stored;
  }

  private @Nullable Object valueAt(InternalRow row, int ordinal) {
    return columns.all().get(ordinal).mapping().javaValueAt(row, ordinal);
  }

  /**
   * Returns the generator of the rows' keys, or null if the keys are made from the rows' columns.
   */
  public @Nullable GeneratedKeys generatedKeys() {
    return generatedKeys;
  }

  /**
   * Returns a copy that uses another key generator. If this encoder does not generate keys, it
   * returns itself.
   */
  public RowEncoder withGeneratedKeys(GeneratedKeys replacement) {
    if (generatedKeys == null) {
      return this;
    }
    RowEncoder copy = SerializationUtils.clone(this);
    copy.generatedKeys = replacement;
    return copy;
  }

  /** Returns whether a row's key depends on columns that an update may change. */
  public boolean mayMoveRows() {
    return generatedKeys != null && requireNonNull(keys).isRouted();
  }

  /** Returns whether an updated row now belongs in another bucket, and so needs another key. */
  public boolean mustMove(Supplier<Object> oldKey, InternalRow row) {
    return mayMoveRows() && !TableKeys.isRoutedTo(bucketOf(row), oldKey.get());
  }

  private int bucketOf(InternalRow row) {
    return requireNonNull(keys)
        .partitioning()
        .bucketOf(name -> valueAt(row, columns.indexOf(name)));
  }

  /** Returns whether one of a row's key columns is null. */
  public boolean lacksKey(InternalRow row) {
    if (raw != null) {
      return raw.lacksKey(row);
    }
    return requireNonNull(keys).names().stream()
        .anyMatch(name -> row.isNullAt(columns.indexOf(name)));
  }

  /** Returns a row's key. If the table's keys are generated, each call returns a new key. */
  public Object keyOf(InternalRow row) {
    if (raw != null) {
      return raw.keyOf(row);
    }
    KeyColumns key = requireNonNull(keys);
    if (generatedKeys != null) {
      return key.isRouted()
          ? TableKeys.routed(bucketOf(row), List.of(generatedKeys.next()))
          : generatedKeys.next();
    }
    Function<String, Object> values =
        name -> {
          Object value = valueAt(row, columns.indexOf(name));
          if (value == null) {
            throw new GridDataException(
                "Key column " + name + " is null. Filter such rows out first.");
          }
          return value;
        };
    return keyForm.keyOf(key, columns, values);
  }

  private void checkNulls(InternalRow row) {
    for (int ordinal : notNullOrdinals) {
      if (row.isNullAt(ordinal)) {
        throw new GridDataException(
            "Column "
                + columns.all().get(ordinal).name()
                + " is NOT NULL, but is null. Filter such rows out first.");
      }
    }
  }

  public @Nullable Object valueOf(InternalRow row) {
    if (raw != null) {
      return raw.valueOf(row);
    }
    checkNulls(row);
    unset.clear();
    if (columns.hasWholeValue()) {
      return stored().value(valueAt(row, valueOrdinals[0]), template, TableColumns.VALUE);
    }
    List<@Nullable Object> values = new ArrayList<>(valueOrdinals.length);
    for (int ordinal : valueOrdinals) {
      values.add(valueAt(row, ordinal));
    }
    if (isSealed()) {
      List<String> names =
          IntStream.of(valueOrdinals)
              .mapToObj(ordinal -> columns.all().get(ordinal).name())
              .toList();
      return stored().value(StoredObject.struct(names, values), template, "the row");
    }
    return stored().object(shape(), values, template, "");
  }

  /**
   * Returns the PDX shape that all rows share. A nullable column gets a boxed field, so rows with
   * nulls need no further PDX types.
   */
  private PdxShape shape() {
    if (shape == null) {
      WriteCompatibility.checkIsPlain(template, "a whole row");
      List<Column> fields = IntStream.of(valueOrdinals).mapToObj(columns.all()::get).toList();
      PdxShape plain =
          PdxShapes.shapeFor(
              template,
              fields.stream().map(column -> column.field().name()).toList(),
              i -> pdxTypeOf(fields.get(i)));
      shape =
          new PdxShape(
              plain.className(),
              plain.hasDomainClass(),
              plain.slots().stream()
                  .map(slot -> identityFields.contains(slot.name()) ? slot.asIdentity() : slot)
                  .toList());
    }
    return shape;
  }

  private static PdxFieldType pdxTypeOf(Column column) {
    return PdxFieldType.of(
        column.nulls() == Column.Nulls.ALLOWED
            ? column.scalarType().javaType()
            : Primitives.unwrap(column.scalarType().javaType()));
  }

  /**
   * Applies an updated row to the value that it was read from. Returns the new value, in which only
   * the changed columns differ, or null if nothing changed.
   */
  public @Nullable Object patch(Supplier<Object> key, Object oldValue, InternalRow row) {
    // The job may lack the class of a key that no column shows.
    Object oldKey = columns.unprunedKey() == null ? null : key.get();
    try {
      return patchChanged(oldKey, oldValue, row);
    } catch (TypeMismatchException mismatch) {
      throw new GridDataException("Cannot update it: " + mismatch.getMessage());
    }
  }

  private @Nullable Object patchChanged(@Nullable Object oldKey, Object oldValue, InternalRow row) {
    checkNulls(row);
    Object patched = null;
    List<Column> changed = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < columns.all().size(); i++) {
      Column column = columnsForUpdate.all().get(i);
      Object value = valueAt(row, i);
      if (!UnchangedParts.areSame(
          value,
          column
              .mapping()
              .javaValueOf(
                  StoredToCatalyst.columnOf(columnsForUpdate, column, oldKey, oldValue)))) {
        if (TableColumns.isKey(column)
            || (keys != null
                && keys.names().stream()
                    .anyMatch(name -> column.equals(columnsForUpdate.named(name))))) {
          throw new GridDataException(
              "Cannot change key column "
                  + column.name()
                  + ". Delete the row and insert a new one.");
        }
        changed.add(column);
        values.add(value);
      }
    }
    if (!changed.isEmpty()) {
      patched =
          new PdxPatcher(stored())
              .patchValue(oldValue, changed, values, columns.hasWholeValue(), template);
    }
    return patched;
  }
}
