package io.gridrdd.internal.sql.schema;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.wire.Projection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table's columns. A column named key_column holds the entry's key. If the only other column is
 * named value_column, it holds the whole value. Otherwise each column holds one field of the value.
 *
 * @param unprunedKey the key's column before any pruning, as a key's text can only be parsed whole
 * @param areRaw whether these are {@link RawColumns}, which are no fields of the value
 */
public record TableColumns(
    List<Column> all, boolean hasWholeValue, @Nullable Column unprunedKey, boolean areRaw)
    implements Serializable {
  public static final String KEY = "key_column";
  public static final String VALUE = "value_column";

  /** In a stream of changes, the column that holds {@link #UPSERT} or {@link #DELETE}. */
  public static final String CHANGE_TYPE = "_change_type";

  public static final String UPSERT = "upsert";
  public static final String DELETE = "delete";

  /**
   * In a stream of changes, the column that is true in every row of a resync, which is a batch that
   * holds the whole region again.
   */
  public static final String RESYNC = "_resync";

  /** The hidden column that carries a whole entry from a scan to the statement that changes it. */
  public static final String ENTRY = "_gridrdd_entry";

  /**
   * Returns the columns of a schema.
   *
   * @param ofClass the types that the table's class declares, if it has a class
   */
  public static TableColumns of(StructType schema, @Nullable TypeNode ofClass) {
    List<String> others =
        Stream.of(schema.fieldNames()).filter(name -> !name.equalsIgnoreCase(KEY)).toList();
    List<Column> all = Column.fieldsOf(schema, "", ofClass);
    return new TableColumns(
        all,
        others.size() == 1 && others.get(0).equalsIgnoreCase(VALUE),
        Column.named(all, KEY),
        false);
  }

  /** Returns the columns of Spark's pruned schema, in that schema's order. */
  public TableColumns prunedTo(StructType wanted) {
    return new TableColumns(
        Stream.of(wanted.fields())
            .map(
                field ->
                    field.name().equals(ENTRY)
                        ? Column.of(
                            ENTRY,
                            ENTRY,
                            DataTypes.BinaryType,
                            new Column.StoredField(ENTRY, false),
                            false,
                            null)
                        : requireNonNull(named(field.name())).prunedTo(field.dataType()))
            .toList(),
        hasWholeValue,
        unprunedKey,
        areRaw);
  }

  /**
   * Returns these columns as an UPDATE, a MERGE or a DELETE reads them. Spark reads every column
   * for such a statement, even the columns that it does not change. An object that no Spark type
   * can represent is therefore read as its serialized bytes, at any depth, so that it does not fail
   * the statement.
   */
  public TableColumns forUpdate() {
    return new TableColumns(
        all.stream().map(column -> isKey(column) ? column : column.forUpdate()).toList(),
        hasWholeValue,
        unprunedKey,
        areRaw);
  }

  /** Returns these columns as {@link RawColumns}, and throws if they are others. */
  public TableColumns asRaw(PlannedRegion region) {
    RawColumns.check(this, region, CHANGE_TYPE, RESYNC);
    return new TableColumns(all, false, null, true);
  }

  public @Nullable Column named(String name) {
    return Column.named(all, name);
  }

  /** Quotes a name for Spark's SQL parser. */
  public static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  public static boolean isKey(Column column) {
    return column.name().equalsIgnoreCase(KEY);
  }

  public static boolean isEntry(Column column) {
    return column.name().equals(ENTRY);
  }

  public boolean needsKeys() {
    return all.stream().anyMatch(column -> areRaw || isKey(column) || isEntry(column));
  }

  public Projection projection() {
    List<Column> ofValue = all.stream().filter(column -> !isKey(column)).toList();
    return ofValue.stream().anyMatch(column -> areRaw || hasWholeValue || isEntry(column))
        ? Projection.WHOLE
        : Column.projectionOf(ofValue);
  }

  /** Returns the column at a path of nested field names, or null if there is none. */
  public @Nullable Column at(String... names) {
    Column column = named(names[0]);
    for (int i = 1; column != null && i < names.length; i++) {
      column = column.child(names[i]);
    }
    return column;
  }

  /** Returns the column at a path as an operand for conditions, or null if there is none. */
  public Operand.@Nullable Field fieldAt(String... names) {
    List<Column> steps =
        IntStream.rangeClosed(1, names.length)
            .mapToObj(count -> at(Arrays.copyOf(names, count)))
            .toList();
    if (areRaw || steps.stream().anyMatch(Objects::isNull)) {
      return null;
    }
    Column last = steps.get(steps.size() - 1);
    boolean isKey = isKey(steps.get(0));
    List<Object> path =
        steps.stream()
            .skip(isKey || hasWholeValue ? 1 : 0)
            .<Object>map(step -> step.field().name())
            .toList();
    return new Operand.Field(
        isKey ? Operand.Root.KEY : Operand.Root.VALUE,
        path,
        last.scalarType(),
        steps.stream().anyMatch(Column::hasPdxWrapper)
            ? Operand.Reading.COMPUTED
            : last.nulls() == Column.Nulls.PRIMITIVE
                ? Operand.Reading.PRIMITIVE
                : Operand.Reading.NULLABLE,
        List.of(),
        last.precision(),
        steps.stream().allMatch(step -> step.field().ignoresCase()));
  }

  /** Reverses {@link #fieldAt}: returns the columns along an operand's path, outermost first. */
  public List<Column> stepsTo(Operand.Field field) {
    boolean isOfKey = field.root() == Operand.Root.KEY;
    List<Column> choices = all.stream().filter(column -> isKey(column) == isOfKey).toList();
    List<Column> steps = new ArrayList<>();
    if (isOfKey || hasWholeValue) {
      steps.add(choices.get(0));
      choices = choices.get(0).children();
    }
    for (Object name : field.path()) {
      Column step =
          choices.stream()
              .filter(column -> column.field().name().equals(name))
              .findFirst()
              .orElseThrow();
      steps.add(step);
      choices = step.children();
    }
    return steps;
  }

  public int indexOf(String name) {
    return all.indexOf(named(name));
  }

  /** Returns the columns for objects that are not entries, and so have no key. */
  public static TableColumns ofFields(StructType schema, boolean hasWholeValue) {
    return new TableColumns(Column.fieldsOf(schema, "", null), hasWholeValue, null, false);
  }

  /** Returns these columns with the names of their stored fields, where those differ. */
  public TableColumns storedAs(Map<String, String> fieldsByColumn) {
    List<Column> renamed = new ArrayList<>(all);
    fieldsByColumn.forEach(
        (name, field) -> {
          Column column = named(name);
          if (column != null) {
            renamed.set(all.indexOf(column), column.storedAs(field));
          }
        });
    return new TableColumns(List.copyOf(renamed), hasWholeValue, unprunedKey, areRaw);
  }
}
