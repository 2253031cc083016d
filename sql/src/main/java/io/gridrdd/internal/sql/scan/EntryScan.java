package io.gridrdd.internal.sql.scan;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.EntryFields;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.StoredFieldReader;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.mapping.CustomSerialization;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.mapping.ValueMapper;
import io.gridrdd.internal.read.PageReader;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.SplitRows;
import io.gridrdd.internal.sql.schema.StoredToCatalyst;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.TypeLookup;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one partition of a table, as stored trees. It finishes what the servers left
 * undecided, so that each row that it stops at counts. Not thread-safe.
 */
public final class EntryScan implements AutoCloseable {
  private static final Logger LOG = LogManager.getLogger(EntryScan.class);

  private final TableRead read;
  private final PlannedRegion region;
  private final ReadPlan.PlannedSplit part;
  private final int cap;
  private final ScanMetrics metrics;
  private final SplitRows rows;
  private final @Nullable ValueMapper<?> mapper;
  private final boolean isReadByItsClass;
  private final boolean wantsOnlyPdx;
  private final boolean isToChange;
  private final Set<String> acceptedClasses = new HashSet<>();

  private @Nullable PageRows row;
  private TypeTable types = new TypeTable();
  private ValueReader reader = treeReader(types);
  private @Nullable Object value;
  private int given;

  /** A cap of 0 is none. */
  public EntryScan(
      TableRead read,
      PlannedRegion region,
      ReadPlan.PlannedSplit part,
      int cap,
      ScanMetrics metrics) {
    this.read = read;
    this.region = region;
    this.part = part;
    this.cap = cap;
    this.metrics = metrics;
    Class<?> wanted = read.table().wantedClass();
    mapper =
        wanted == Object.class ? null : new ValueMapper<>(wanted, false, "a value of " + region);
    isReadByItsClass = read.table().isReadByItsClass();
    isToChange = read.columns().all().stream().anyMatch(TableColumns::isEntry);
    wantsOnlyPdx = read.table().options().isSet(TableOptions.AS_PDX);
    if (!isReadByItsClass) {
      acceptedClasses.add(wanted.getName());
    }
    rows =
        new SplitRows(
            PageReader.of(
                region,
                part,
                new Selection(
                    isReadByItsClass ? Condition.always() : read.condition(), read.output()),
                metrics),
            this::classFilter,
            this::useTypes);
    if (read.mostRows() == Integer.MAX_VALUE && cap == 0) {
      rows.startEagerly();
    }
  }

  /** A reader that gives objects of any class as trees. */
  public static ValueReader treeReader(TypeLookup types) {
    CustomSerialization objects = new CustomSerialization(Object.class);
    return new ValueReader(types, in -> StoredTrees.of(objects.read(in)));
  }

  private ClassFilter classFilter() {
    return mapper == null
        ? ClassFilter.NONE
        : new ClassFilter(Set.copyOf(acceptedClasses), mapper.rejectedPdxClasses());
  }

  private void useTypes(TypeTable ofPage) {
    types = ofPage;
    reader = treeReader(ofPage);
  }

  public boolean advance() {
    while (given < read.mostRows()) {
      row = rows.next();
      if (row == null) {
        return false;
      }
      metrics.rows++;
      if (load(row)) {
        if (cap > 0 && given == cap) {
          LOG.warn(
              "SELECT * on {} was cut to {} rows by the option {}. Add a filter or a limit, or"
                  + " remove the option.",
              region,
              cap,
              TableOptions.MAX_ROWS);
          rows.close();
          given = Integer.MAX_VALUE;
          return false;
        }
        given++;
        return true;
      }
    }
    return false;
  }

  private boolean load(PageRows at) {
    if (mapper != null && at.isUndecided() && !accept(mapper, at)) {
      return false;
    }
    value =
        mapper != null && isReadByItsClass && isEntry()
            ? StoredTrees.of(mapper.map(at.value(), mapper.readerFor(types)))
            : reader.read(at.value());
    if (wantsOnlyPdx && isEntry() && !(value instanceof PdxRecord)) {
      throw explain(new TypeMismatchException("value", value, "the option " + TableOptions.AS_PDX));
    }
    return !at.isUndecided() || read.condition().test(this::field, List.of()) == TruthValue.TRUE;
  }

  private boolean accept(ValueMapper<?> classes, PageRows at) {
    boolean isAccepted = classes.accepts(at.value(), classes.readerFor(types));
    if (isAccepted && !isReadByItsClass) {
      // Each JSON document says for itself what class it is.
      Optional.ofNullable(StoredClass.nameOf(at.value(), reader))
          .filter(name -> !name.equals(PdxShape.JSON_CLASS))
          .ifPresent(this::learn);
    }
    return isAccepted;
  }

  private void learn(String className) {
    Class<?> type = UserClasses.find(className, read.table().wantedClass());
    if (type != null && UserClasses.readsItself(type)) {
      throw new GridException(
          "Cannot read "
              + region
              + " as a table of "
              + read.table().wantedClass().getName()
              + ": its subclass "
              + className
              + " is a PdxSerializable, whose stored fields may not be the columns. Set "
              + TableOptions.AS_PDX
              + ", or use gridRdd.");
    }
    acceptedClasses.add(className);
  }

  /** Whether this row is an entry, rather than a server's result. */
  public boolean isEntry() {
    return row().isUndecided()
        || read.output() instanceof ScanOutput.Rows
        || read.output() instanceof ScanOutput.TopN;
  }

  /** Whether the rows go to an UPDATE, a MERGE or a DELETE. */
  boolean isToChange() {
    return isToChange;
  }

  public PageRows row() {
    return requireNonNull(row);
  }

  TypeTable types() {
    return types;
  }

  @Nullable Object value() {
    return value;
  }

  @Nullable Object key() {
    return row().hasKey() ? reader.read(row().key()) : null;
  }

  /** A field of this entry, as a server would have read it. */
  @Nullable Object field(Operand.Field field) {
    Object root = field.root() == Operand.Root.KEY ? key() : value;
    Object found = StoredFieldReader.read(root, field);
    try {
      return found == EntryFields.UNDECIDED
          ? StoredToCatalyst.forCondition(read.table().columns(), field, root)
          : found;
    } catch (TypeMismatchException misfit) {
      throw explain(misfit);
    }
  }

  /**
   * Adds the key. Keys cost bytes, so a scan without them reads its partition again to find this
   * one.
   */
  GridDataException explain(TypeMismatchException misfit) {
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
              part,
              0,
              metrics)) {
        while (again.advance()) {
          RowReader.entryRow(read.columns(), again);
        }
      }
    }
    return new GridDataException(
        "Cannot read "
            + (row().hasKey() ? "the entry with key " + key() : "a result")
            + " of "
            + region
            + ": "
            + misfit.getMessage());
  }

  ScanMetrics metrics() {
    return metrics;
  }

  @Override
  public void close() {
    rows.close();
  }
}
