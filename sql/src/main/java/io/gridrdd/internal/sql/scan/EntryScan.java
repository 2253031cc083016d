package io.gridrdd.internal.sql.scan;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.EntryFields;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.StoredFieldReader;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.mapping.ValueMapper;
import io.gridrdd.internal.read.PageReader;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.ScanClasses;
import io.gridrdd.internal.read.SplitRows;
import io.gridrdd.internal.read.UnreadableEntry;
import io.gridrdd.internal.sql.codec.RawRowReader;
import io.gridrdd.internal.sql.codec.StoredToCatalyst;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over one split of a table, and gives each row as {@linkplain StoredTrees stored trees}.
 * Where a server left a row {@linkplain ScanClasses undecided}, this class checks the row's class
 * and applies the condition, so its callers see only matching rows. Not thread-safe.
 */
public final class EntryScan implements AutoCloseable {

  private final TableRead read;
  private final PlannedRegion region;
  private final ReadPlan.PlannedSplit split;

  private final ScanMetrics metrics;
  private final SplitRows rows;
  private final @Nullable ValueMapper<?> mapper;
  private final @Nullable ScanClasses classes;
  private final boolean readsThroughClass;
  private final boolean requiresPdx;
  private final boolean hasDeletes;
  private final TableColumns columns;
  private final @Nullable RawRowReader raw;

  private @Nullable PageRows row;
  private @Nullable Object value;
  private boolean isDelete;
  private int returnedRows;

  public EntryScan(
      TableRead read, PlannedRegion region, ReadPlan.PlannedSplit split, ScanMetrics metrics) {

    this.read = read;
    this.region = region;
    this.split = split;

    this.metrics = metrics;
    Class<?> wanted = read.table().wantedClass();
    readsThroughClass = read.table().isReadByItsClass();
    // Only an UPDATE, a MERGE or a DELETE asks for the hidden entry column.
    columns =
        read.columns().all().stream().anyMatch(TableColumns::isEntry)
            ? read.columns().forUpdate()
            : read.columns();
    raw = columns.areRaw() ? new RawRowReader(region, columns, read.table().definedKeys()) : null;
    hasDeletes = read.output() instanceof ScanOutput.Changes changes && changes.hasDeletes();
    requiresPdx = read.table().options().isSet(TableOptions.AS_PDX);
    mapper =
        wanted == Object.class
            ? null
            : new ValueMapper<>(wanted, ScanClasses.matchingFor(region), "a value of " + region);
    // If only the class's own code can read its fields, servers must leave every row to the client.
    classes =
        mapper == null
            ? null
            : ScanClasses.trusting(mapper, readsThroughClass ? Set.of() : Set.of(wanted.getName()));
    Selection selection =
        new Selection(readsThroughClass ? Condition.always() : read.condition(), read.output());
    rows =
        new SplitRows(
            PageReader.of(region, split, selection, metrics),
            this::classFilter,
            StoredTrees::reader);
    if (read.maxRows() == Integer.MAX_VALUE) {
      rows.startEagerly();
    }
  }

  private ClassFilter classFilter() {
    return classes == null ? ClassFilter.NONE : classes.toFilter();
  }

  /** Moves to the next matching row, and returns false if there is none. */
  public boolean advance() {
    while (returnedRows < read.maxRows()) {
      row = rows.next();
      if (row == null) {
        return false;
      }
      metrics.rows++;
      // In a scan for changes, a value of another class counts as a delete, because it may have
      // replaced a value that was a row of the table.
      isDelete =
          read.output() instanceof ScanOutput.Changes && (row.isDelete() || !readIfMatching(row));
      if (read.output() instanceof ScanOutput.Changes
          ? !isDelete || hasDeletes
          : readIfMatching(row)) {

        returnedRows++;
        return true;
      }
    }
    return false;
  }

  private boolean readIfMatching(PageRows next) {
    if (raw != null) {
      // The table has neither a class nor a condition, and the value stays as it is.
      return true;
    }
    if (mapper != null && next.isUndecided() && !isOfWantedClass(mapper, next)) {
      return false;
    }
    value =
        mapper != null && readsThroughClass && isEntry()
            ? readThroughClass(mapper, next)
            : rows.reader().read(next.value());
    if (requiresPdx && isEntry() && !(value instanceof PdxRecord)) {
      throw explain(new TypeMismatchException("value", value, "the option " + TableOptions.AS_PDX));
    }
    return !next.isUndecided() || read.condition().test(this::field, List.of()) == TruthValue.TRUE;
  }

  private @Nullable Object readThroughClass(ValueMapper<?> wanted, PageRows next) {
    try {
      return StoredTrees.of(wanted.map(next.value(), wanted.readerFor(types())));
    } catch (GridDataException failure) {
      throw next.hasKey() ? UnreadableEntry.at(next.key(), types(), failure) : failure;
    }
  }

  /**
   * Returns whether a row's value is of the table's class. Where possible, an accepted class is
   * also marked as trusted, so that the servers evaluate later entries of that class themselves.
   */
  private boolean isOfWantedClass(ValueMapper<?> wanted, PageRows next) {
    if (!wanted.accepts(next.value(), wanted.readerFor(types()))) {
      return false;
    }
    String className = readsThroughClass ? null : StoredClass.nameOf(next.value(), rows.reader());
    // All JSON documents share one class name, so accepting one says nothing about the next.
    if (className != null && !className.equals(PdxShape.JSON_CLASS)) {
      checkFieldsAreColumns(className);
      requireNonNull(classes).trust(className);
    }
    return true;
  }

  private void checkFieldsAreColumns(String className) {
    Class<?> type = UserClasses.find(className, read.table().wantedClass());
    if (type != null && UserClasses.isPdxSerializable(type)) {
      throw ScanErrors.pdxSerializableSubclass(region, read.table().wantedClass(), className);
    }
  }

  /** Whether the current row is an entry, rather than an aggregate that a server computed. */
  public boolean isEntry() {
    return row().isUndecided()
        || read.output() instanceof ScanOutput.Rows
        || read.output() instanceof ScanOutput.Changes
        || read.output() instanceof ScanOutput.TopN;
  }

  /** Whether the current row of a scan for changes has only a key, whose entry is gone. */
  public boolean isDelete() {
    return isDelete;
  }

  /** Returns the current entry as a row of the scan's columns. */
  public InternalRow toRow() {
    return raw == null ? RowReader.entryRow(this) : raw.rowOf(row(), types());
  }

  TableColumns columns() {
    return columns;
  }

  public PageRows row() {
    return requireNonNull(row);
  }

  TypeTable types() {
    return rows.types();
  }

  @Nullable Object value() {
    return value;
  }

  public @Nullable Object key() {
    return row().hasKey() ? rows.reader().read(row().key()) : null;
  }

  /** Returns a field of the current entry, in the form that conditions and aggregates compare. */
  @Nullable Object field(Operand.Field field) {
    Object root = field.root() == Operand.Root.KEY ? key() : value;
    Object found = StoredFieldReader.read(root, field);
    try {
      return found == EntryFields.UNDECIDED
          ? StoredToCatalyst.forCondition(read.table().columns(), field, root)
          : found;
    } catch (TypeMismatchException mismatch) {
      throw explain(mismatch);
    }
  }

  /**
   * Returns the error to show the user when a value does not fit its column. The message names the
   * entry's key. Most scans do not fetch keys, so such a scan reads its split again with keys, and
   * the second scan throws when it reaches the value.
   */
  public GridDataException explain(TypeMismatchException mismatch) {
    if (!row().hasKey() && isEntry()) {
      try (EntryScan again =
          new EntryScan(
              new TableRead(
                  read.table(),
                  read.condition(),
                  new ScanOutput.Rows(true, read.columns().projection()),
                  read.columns(),
                  Integer.MAX_VALUE),
              region,
              split,
              metrics)) {
        while (again.advance()) {
          RowReader.entryRow(again);
        }
      }
    }
    return ScanErrors.unreadable(
        region, row().hasKey() ? "the entry with key " + key() : "a result", mismatch);
  }

  ScanMetrics metrics() {
    return metrics;
  }

  @Override
  public void close() {
    rows.close();
  }
}
