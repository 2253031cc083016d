package io.gridrdd.internal.sql.catalog;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import io.gridrdd.GridException;
import io.gridrdd.internal.sql.column.ColumnTable;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.schema.ColumnMapping;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.FieldNames;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.TableChange;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.VarcharType;
import org.jspecify.annotations.Nullable;

/**
 * Applies the changes of an ALTER TABLE to a table's stored definition. No row is rewritten: a
 * renamed column keeps the name of its stored field, and the stored field of a dropped column is
 * never given to another column.
 */
final class AlterTablePlan {
  /**
   * The key of the column metadata in which Spark keeps the declared type, with its length, of a
   * CHAR or VARCHAR column that it shows as STRING.
   */
  private static final String RAW_TEXT_TYPE = "__CHAR_VARCHAR_TYPE_STRING";

  private final boolean isCaseSensitive;
  private final String table;
  private final StoredTableDefinition old;
  private final List<StructField> columns;
  private final Map<String, String> options;
  private KeyColumns keys;
  private FieldNames fields;

  AlterTablePlan(SparkSession session, String table, StoredTableDefinition old) {
    isCaseSensitive = session.sessionState().conf().caseSensitiveAnalysis();
    this.table = table;
    this.old = old;
    columns = new ArrayList<>(List.of(old.schema().fields()));
    options = new TreeMap<>(old.options());
    keys = old.keys();
    fields = old.fields();
  }

  StoredTableDefinition apply(List<TableChange> changes) {
    Map<TableChange, String> kept = keptColumns(changes);
    for (TableChange change : changes) {
      if (kept.containsKey(change)) {
        if (change instanceof TableChange.AddColumn again) {
          keep(requireNonNull(kept.get(change)), again);
        }
      } else if (change instanceof TableChange.ColumnChange ofColumn) {
        changeColumn(ofColumn);
      } else {
        changeProperties(table, options, change);
      }
    }
    StructType schema = new StructType(columns.toArray(StructField[]::new));
    CreateTablePlan.checkColumns(schema);
    if (schema.isEmpty()) {
      throw refusal("it would have no columns. Drop the table instead");
    }
    if (!old.storesColumns()
        && TableColumns.of(schema, null).hasWholeValue()
            != TableColumns.of(old.schema(), null).hasWholeValue()) {
      throw refusal(
          String.format(
              "a table whose only column besides %s is %s stores plain values, and any other stores"
                  + " rows. Use CREATE OR REPLACE TABLE ... AS SELECT",
              TableColumns.KEY, TableColumns.VALUE));
    }
    return new StoredTableDefinition(schema, keys, options, fields);
  }

  /**
   * Finds the changes that drop a column and add it again, each with the column's present name.
   * Spark expresses REPLACE COLUMNS as dropping all columns and adding those that are listed.
   */
  private Map<TableChange, String> keptColumns(List<TableChange> changes) {
    Map<String, TableChange.DeleteColumn> dropped =
        isCaseSensitive ? new TreeMap<>() : new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<TableChange, String> kept = new HashMap<>();
    for (TableChange change : changes) {
      if (change instanceof TableChange.DeleteColumn delete && delete.fieldNames().length == 1) {
        dropped.put(delete.fieldNames()[0], delete);
      } else if (change instanceof TableChange.AddColumn add && add.fieldNames().length == 1) {
        TableChange.DeleteColumn delete = dropped.remove(add.fieldNames()[0]);
        if (delete != null) {
          kept.put(delete, delete.fieldNames()[0]);
          kept.put(add, delete.fieldNames()[0]);
        }
      }
    }
    return kept;
  }

  /** Gives a column the type, comment, place and spelling that REPLACE COLUMNS lists for it. */
  private void keep(String name, TableChange.AddColumn listed) {
    widen(name, listed.dataType());
    if (listed.comment() != null) {
      update(name, column -> column.withComment(listed.comment()));
    }
    insert(columns.remove(indexOf(name)), listed.position());
    if (!name.equals(listed.fieldNames()[0])) {
      rename(name, listed.fieldNames()[0]);
    }
  }

  /** Sets or removes a table property. Any other kind of change is refused. */
  static void changeProperties(String table, Map<String, String> properties, TableChange change) {
    if (change instanceof TableChange.SetProperty set) {
      checkIsNoOption(table, set.property());
      MetadataStore.checkNotSecret(set.property(), "table " + table);
      properties.put(set.property(), set.value());
    } else if (change instanceof TableChange.RemoveProperty remove) {
      checkIsNoOption(table, remove.property());
      properties.remove(remove.property());
    } else {
      throw refusal(
          table,
          "it does not support the change "
              + change.getClass().getSimpleName()
              + ". Create the table again");
    }
  }

  private static void checkIsNoOption(String table, String property) {
    String name = CreationOptions.normalized(property);
    if (CreationOptions.NAMES.contains(name)
        || TableOptions.isKnown(name)
        || name.equals(TableCatalog.PROP_LOCATION)
        || name.equals(StoredTableDefinition.SPARK_PARTITIONS)) {
      throw refusal(
          table, "its " + name + " is fixed when it is created. Use CREATE OR REPLACE TABLE");
    }
  }

  private void changeColumn(TableChange.ColumnChange change) {
    String name = change.fieldNames()[0];
    if (change.fieldNames().length > 1) {
      throw refusal(
          String.join(".", change.fieldNames())
              + " is nested, and only top-level columns can be changed. Use CREATE OR REPLACE TABLE"
              + " ... AS SELECT");
    }
    if (change instanceof TableChange.AddColumn add) {
      add(name, add);
    } else if (change instanceof TableChange.DeleteColumn delete) {
      if (!Boolean.TRUE.equals(delete.ifExists())
          || columns.stream().anyMatch(column -> column.name().equals(name))) {
        drop(name);
      }
    } else if (change instanceof TableChange.RenameColumn rename) {
      rename(name, rename.newName());
    } else if (change instanceof TableChange.UpdateColumnType update) {
      widen(name, update.newDataType());
    } else if (change instanceof TableChange.UpdateColumnComment update) {
      update(name, column -> column.withComment(update.newComment()));
    } else if (change instanceof TableChange.UpdateColumnPosition update) {
      insert(columns.remove(indexOf(name)), update.position());
    } else if (change instanceof TableChange.UpdateColumnDefaultValue update) {
      String sql = Strings.nullToEmpty(update.newDefaultValue());
      update(
          name,
          column ->
              sql.isEmpty()
                  ? column.clearCurrentDefaultValue()
                  : column.withCurrentDefaultValue(sql));
    } else if (change instanceof TableChange.UpdateColumnNullability update
        && (update.nullable() || !columns.get(indexOf(name)).nullable())) {
      update(
          name,
          column -> column.copy(name, column.dataType(), update.nullable(), column.metadata()));
    } else {
      throw refusal(
          "column "
              + name
              + " cannot be changed in that way. Use CREATE OR REPLACE TABLE ... AS SELECT");
    }
  }

  private void add(String name, TableChange.AddColumn add) {
    checkIsNotTheKeysName(name);
    if (!add.isNullable()) {
      throw refusal(
          "the new column "
              + name
              + " is NOT NULL, but present rows have no value for it. Leave NOT NULL out");
    }
    StructField column = DataTypes.createStructField(name, add.dataType(), true);
    if (add.defaultValue() != null) {
      String sql = add.defaultValue().getSql();
      column = column.withCurrentDefaultValue(sql).withExistenceDefaultValue(sql);
    }
    fields = fields.adding(name, columns.stream().map(StructField::name).toList());
    insert(add.comment() == null ? column : column.withComment(add.comment()), add.position());
  }

  private void insert(StructField column, TableChange.@Nullable ColumnPosition position) {
    columns.add(
        position == null
            ? columns.size()
            : position instanceof TableChange.After after ? indexOf(after.column()) + 1 : 0,
        column);
  }

  private void drop(String name) {
    checkNotKeyOrPartitioningColumn(name, "dropped");
    if (StoredTableDefinition.sparkPartitionColumns(options).contains(name)) {
      throw refusal(
          "column "
              + name
              + " is in PARTITIONED BY, and cannot be dropped. Use CREATE OR REPLACE TABLE ... AS"
              + " SELECT");
    }
    columns.remove(indexOf(name));
    fields = fields.dropping(name);
  }

  private void rename(String name, String newName) {
    checkIsNotTheKeysName(name);
    checkIsNotTheKeysName(newName);
    update(
        name,
        column -> column.copy(newName, column.dataType(), column.nullable(), column.metadata()));
    fields = fields.renaming(name, newName);
    UnaryOperator<List<String>> renamed =
        names -> names.stream().map(each -> each.equalsIgnoreCase(name) ? newName : each).toList();
    keys =
        new KeyColumns(
            renamed.apply(keys.names()),
            new PartitioningColumns(
                renamed.apply(keys.partitioning().columns()), keys.partitioning().bucketCounts()));
    for (String option :
        List.of(
            TableOptions.PRIMARY_KEY,
            CreationOptions.PARTITION_BY,
            StoredTableDefinition.SPARK_PARTITIONS)) {
      List<String> names =
          Splitter.on(',').trimResults().splitToList(options.getOrDefault(option, ""));
      if (names.stream().anyMatch(name::equalsIgnoreCase)) {
        if (newName.contains(",")) {
          throw refusal(
              "column " + name + " is listed in " + option + ", so its name cannot have a comma");
        }
        options.put(option, String.join(",", renamed.apply(names)));
      }
    }
  }

  private void widen(String name, DataType type) {
    StructField column = columns.get(indexOf(name));
    DataType from =
        column.metadata().contains(RAW_TEXT_TYPE)
            ? DataType.fromDDL(column.metadata().getString(RAW_TEXT_TYPE))
            : column.dataType();
    if (from.equals(type)) {
      return;
    }
    if (!ColumnMapping.of(from).widensTo(type)) {
      throw refusal(
          String.format(
              "column %s is %s, and %s does not hold each of its values as it is. Use CREATE OR"
                  + " REPLACE TABLE ... AS SELECT with a cast",
              name, from.sql(), type.sql()));
    }
    if (old.storesColumns() && !ColumnTable.canWiden(from, type)) {
      throw refusal(
          String.format(
              "a column table encodes %s in another way than column %s's %s. Use CREATE OR REPLACE"
                  + " TABLE ... AS SELECT with a cast",
              type.sql(), name, from.sql()));
    }
    // A key's bucket depends on the Java class of its value. Widening a number changes that class,
    // so it is refused for key and partitioning columns. A widened VARCHAR is still a String.
    if (!(from instanceof VarcharType)) {
      checkNotKeyOrPartitioningColumn(name, "widened");
    }
    Metadata metadata =
        new MetadataBuilder().withMetadata(column.metadata()).remove(RAW_TEXT_TYPE).build();
    update(name, unused -> new StructField(name, type, column.nullable(), metadata));
  }

  private void checkNotKeyOrPartitioningColumn(String name, String action) {
    if (keys.names().contains(name) || keys.partitioning().columns().contains(name)) {
      throw refusal(
          String.format(
              "column %s is part of the rows' keys, and cannot be %s. Use CREATE OR REPLACE TABLE"
                  + " ... AS SELECT",
              name, action));
    }
  }

  private void checkIsNotTheKeysName(String name) {
    if (!old.storesColumns() && name.equalsIgnoreCase(TableColumns.KEY)) {
      throw refusal(
          "the name "
              + TableColumns.KEY
              + " stands for an entry's key, and cannot be given or taken away");
    }
  }

  private void update(String name, UnaryOperator<StructField> change) {
    columns.set(indexOf(name), change.apply(columns.get(indexOf(name))));
  }

  private int indexOf(String name) {
    int index = columns.stream().map(StructField::name).toList().indexOf(name);
    if (index < 0) {
      throw refusal("it has no column " + name + " any more. Another driver has changed it");
    }
    return index;
  }

  private GridException refusal(String why) {
    return refusal(table, why);
  }

  private static GridException refusal(String table, String why) {
    return new GridException("Cannot alter table " + table + ": " + why + ".");
  }
}
