package io.gridrdd.internal.sql.write;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.SparkTypes;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableSpec;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Splits the rows of a change stream into the columns to store and the control columns {@code
 * _change_type} and {@code _resync}.
 *
 * @param stored the columns to store
 * @param ordinals the ordinals of the columns to store in the stream's rows
 * @param resyncOrdinal the ordinal of {@code _resync}, or -1 if the stream lacks that column
 */
record ChangeColumns(StructType stored, List<Integer> ordinals, int typeOrdinal, int resyncOrdinal)
    implements Serializable {
  /**
   * Finds the control columns in a stream's rows. Returns null if the rows are not changes to
   * apply, and are to be stored as they are.
   */
  static @Nullable ChangeColumns of(WriteTarget target) {
    TableSpec rows = target.table();
    PlannedRegion region = target.region();
    Column type = rows.columns().named(TableColumns.CHANGE_TYPE);
    if (type == null || !SparkTypes.isText(type.type())) {
      return null;
    }
    StoredTableDefinition definition =
        target instanceof WriteTarget.RowTable table ? table.definition() : null;
    Set<String> dropped = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    dropped.addAll(List.of(TableColumns.CHANGE_TYPE, TableColumns.RESYNC));
    if (definition != null) {
      Stream.of(definition.schema().fieldNames()).forEach(dropped::remove);
      if (definition.keys().areGenerated()) {
        if (!dropped.contains(TableColumns.CHANGE_TYPE)) {
          return null;
        }
        throw new GridException(
            "Cannot apply changes to "
                + region
                + ": it has no key. Give it one, or a column "
                + TableColumns.CHANGE_TYPE
                + " to keep a log of them.");
      }
    }
    KeyColumns keys = rows.keys(region);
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
        resync == null ? -1 : rows.columns().indexOf(resync.name()));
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
