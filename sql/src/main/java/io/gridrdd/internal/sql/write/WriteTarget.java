package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.column.ColumnTable;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The table that a statement writes to. It is resolved once, and then passed on. */
sealed interface WriteTarget {
  /** Returns the table, with each column bound to the field that stores it. */
  TableSpec table();

  PlannedRegion region();

  /**
   * A region that the catalog did not make, whose values and keys have their application's form.
   */
  record ApplicationRegion(TableSpec table, PlannedRegion region) implements WriteTarget {}

  /** A table with an entry for each row, whose definition gives the columns and the key. */
  record RowTable(TableSpec table, PlannedRegion region, StoredTableDefinition definition)
      implements WriteTarget {}

  /** A column table. */
  record Columns(TableSpec table, ColumnTable stored) implements WriteTarget {
    @Override
    public PlannedRegion region() {
      return stored.region().planned();
    }
  }

  static WriteTarget of(TableSpec table) {
    return of(table, table.open(Access.WRITE));
  }

  private static WriteTarget of(TableSpec table, PlannedRegion region) {
    StoredTableDefinition definition = StoredTableDefinition.of(region).orElse(null);
    if (definition == null) {
      return new ApplicationRegion(table.withFieldNamesOf(region), region);
    }
    if (definition.storesColumns()) {
      return new Columns(table, ColumnTable.of(table, region).orElseThrow());
    }
    return new RowTable(
        withSchema(table, Spelling.asDefined(table.schema(), definition.schema()))
            .withFieldNamesOf(region),
        region,
        definition);
  }

  private static TableSpec withSchema(TableSpec table, StructType schema) {
    return schema.equals(table.schema())
        ? table
        : TableSpec.of(SparkSession.active(), table.options(), schema, table.stored());
  }

  /** Returns this target for rows with other columns. */
  default WriteTarget forRows(StructType schema) {
    return of(
        TableSpec.of(SparkSession.active(), table().options(), schema, table().stored()), region());
  }

  /** Whether a row can be written over an earlier one. */
  default boolean hasKey() {
    return this instanceof ApplicationRegion
        || (this instanceof RowTable rows && !rows.definition().keys().areGenerated());
  }

  /** Returns the columns of PARTITIONED BY. */
  default List<String> partitionColumns() {
    return this instanceof RowTable rows ? rows.definition().sparkPartitionColumns() : List.of();
  }
}
