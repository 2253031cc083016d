package io.gridrdd.internal.sql.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.KeyText;
import io.gridrdd.internal.sql.scan.GemFireScan;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableSpec;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.distributions.Distribution;
import org.apache.spark.sql.connector.distributions.Distributions;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Splits the rows of a change stream into the columns to store and the control columns: {@code
 * _change_type}, {@code _resync}, and those by which Delta Lake's feed orders its rows.
 *
 * @param stored the columns to store
 * @param ordinals the ordinals of the columns to store in the stream's rows
 * @param resyncOrdinal the ordinal of {@code _resync}, or -1 if the stream lacks that column
 * @param order the order of the changes, or null if the stream does not state one
 */
record ChangeColumns(
    StructType stored,
    List<Integer> ordinals,
    int typeOrdinal,
    int resyncOrdinal,
    @Nullable Order order)
    implements Serializable {
  /** The columns that can give the order, the more exact one first. */
  private static final List<String> ORDER_COLUMNS = List.of("_commit_version", "_commit_timestamp");

  /** The names of the columns that order the changes, among all the stream's {@code columns}. */
  record Order(TableColumns columns, List<String> key, String commit, String type)
      implements Serializable {
    /** Returns a text that is the same for the changes of one key in one commit. */
    String changeOf(InternalRow row) {
      return KeyText.of(row, columns, keyAndCommit().toList());
    }

    private Stream<String> keyAndCommit() {
      return Stream.concat(key.stream(), Stream.of(commit));
    }
  }

  /**
   * Finds the control columns in a stream's rows. Returns null if the rows are not changes to
   * apply, and are to be stored as they are.
   */
  static @Nullable ChangeColumns of(ResolvedTable target) {
    TableSpec rows = target.table();
    PlannedRegion region = target.region();
    Column type = rows.columns().named(TableColumns.CHANGE_TYPE);
    if (type == null || !SparkTypes.isText(type.type())) {
      return null;
    }
    StoredTableDefinition definition =
        target instanceof ResolvedTable.RowTable table ? table.definition() : null;
    Set<String> dropped = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    dropped.addAll(List.of(TableColumns.CHANGE_TYPE, TableColumns.RESYNC));
    dropped.addAll(ORDER_COLUMNS);
    // The servers compare this field with the stored one.
    WriteChecks.optionsOf(target).newer().forEach(dropped::remove);
    if (definition != null) {
      Stream.of(definition.schema().fieldNames()).forEach(dropped::remove);
      if (definition.keys().areGenerated()) {
        if (!dropped.contains(TableColumns.CHANGE_TYPE)) {
          return null;
        }
        throw StatementErrors.changesWithoutAKey(region);
      }
    }
    KeyColumns keys = rows.keys();
    if (keys != null && !keys.names().get(0).equalsIgnoreCase(TableColumns.KEY)) {
      dropped.add(TableColumns.KEY);
    }
    StructField[] all = rows.schema().fields();
    List<Integer> ordinals =
        IntStream.range(0, all.length)
            .filter(i -> !dropped.contains(all[i].name()))
            .boxed()
            .toList();
    StructType kept =
        new StructType(ordinals.stream().map(i -> all[i]).toArray(StructField[]::new));
    Column resync = rows.columns().named(TableColumns.RESYNC);
    return new ChangeColumns(
        kept,
        ordinals,
        rows.columns().indexOf(type.name()),
        resync == null ? -1 : rows.columns().indexOf(resync.name()),
        keys == null ? null : orderIn(rows.columns(), keys, type));
  }

  private static @Nullable Order orderIn(TableColumns columns, KeyColumns keys, Column type) {
    List<String> key =
        keys.names().stream().map(name -> requireNonNull(columns.named(name)).name()).toList();
    return ORDER_COLUMNS.stream()
        .map(columns::named)
        .filter(Objects::nonNull)
        .findFirst()
        .map(commit -> new Order(columns, key, commit.name(), type.name()))
        .orElse(null);
  }

  /** Returns what brings the changes of a key to one task, if the stream states their order. */
  Distribution distribution() {
    return order == null
        ? Distributions.unspecified()
        : Distributions.clustered(
            order.key().stream().map(GemFireScan::reference).toArray(NamedReference[]::new));
  }

  /**
   * Returns the order in which a task is to get its rows. Within one commit, the types' names sort
   * as they must apply: delete, insert, update_postimage, update_preimage.
   */
  SortOrder[] ordering() {
    return order == null
        ? new SortOrder[0]
        : GemFireRowLevelOperation.sortedBy(
            Stream.concat(order.keyAndCommit(), Stream.of(order.type())).toList());
  }

  InternalRow storedPartOf(InternalRow row) {
    Object[] values = new Object[ordinals.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          row.isNullAt(ordinals.get(i))
              ? null
              : row.get(ordinals.get(i), stored.fields()[i].dataType());
    }
    return new GenericInternalRow(values);
  }

  String typeOf(InternalRow row) {
    return row.isNullAt(typeOrdinal) ? "null" : row.getString(typeOrdinal);
  }

  boolean isOfResync(InternalRow row) {
    return resyncOrdinal >= 0 && !row.isNullAt(resyncOrdinal) && row.getBoolean(resyncOrdinal);
  }
}
