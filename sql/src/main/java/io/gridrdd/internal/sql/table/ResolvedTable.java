package io.gridrdd.internal.sql.table;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.wire.Access;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A statement's table, with the region that holds it. A statement resolves it once, to read or to
 * write, and then passes it on.
 */
public sealed interface ResolvedTable {
  /** Returns the table. Unless it is a column table, each column is bound to its stored field. */
  TableSpec table();

  PlannedRegion region();

  /**
   * A region that the catalog did not make, whose values and keys have their application's form.
   */
  record ApplicationRegion(TableSpec table, PlannedRegion region) implements ResolvedTable {}

  /** A table that the catalog made. */
  sealed interface Defined extends ResolvedTable {
    StoredTableDefinition definition();
  }

  /** A table with an entry for each row, whose definition gives the columns and the key. */
  record RowTable(TableSpec table, PlannedRegion region, StoredTableDefinition definition)
      implements Defined {}

  /** A column table. */
  record Columns(TableSpec table, PlannedRegion region, StoredTableDefinition definition)
      implements Defined {}

  static ResolvedTable toWrite(TableSpec table) {
    return of(table, table.open(Access.WRITE));
  }

  static ResolvedTable toRead(TableSpec table) {
    return of(table, table.open(Access.READ));
  }

  /** Resolves a table whose region is open already. Throws if its rows may not be read yet. */
  static ResolvedTable of(TableSpec table, PlannedRegion region) {
    StoredTableDefinition definition = StoredTableDefinition.of(region).orElse(null);
    if (definition == null) {
      return new ApplicationRegion(table.boundTo(region, null), region);
    }
    if (region.access() == Access.READ) {
      definition.checkComplete(region);
    }
    if (RawColumns.areUsedFor(region)) {
      definition.checkSuitsRaw(region);
    }
    if (definition.storesColumns()) {
      return new Columns(table, region, definition);
    }
    TableSpec spelt =
        region.access() == Access.WRITE ? Spelling.asDefined(table, definition.schema()) : table;
    return new RowTable(spelt.boundTo(region, definition), region, definition);
  }

  /** Returns this table for rows with other columns. */
  default ResolvedTable forRows(StructType schema) {
    return of(table().withSchema(schema), region());
  }

  /** Whether a row can be written over an earlier one. */
  default boolean hasKey() {
    return this instanceof ApplicationRegion
        || (this instanceof RowTable rows && !rows.definition().keys().areGenerated());
  }

  /** Returns the columns of a row table's PARTITIONED BY. */
  default List<String> partitionColumns() {
    return this instanceof RowTable rows ? rows.definition().sparkPartitionColumns() : List.of();
  }

  /** Returns the columns that have a DEFAULT, and that the statement's rows lack. */
  default List<StructField> missingDefaults() {
    return this instanceof Defined defined && !table().columns().areRaw()
        ? Stream.of(defined.definition().schema().fields())
            .filter(column -> column.getCurrentDefaultValue().isDefined())
            .filter(column -> table().columns().named(column.name()) == null)
            .toList()
        : List.of();
  }
}
