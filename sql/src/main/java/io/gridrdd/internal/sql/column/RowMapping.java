package io.gridrdd.internal.sql.column;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.ColumnMapping;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.VectorType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * Maps the columns of the rows being written to the columns of a column table, by name.
 *
 * @param sources for each column of the table, the expression that gets its value from an input row
 * @param ordinals for each column of the table, its ordinal in an input row, or -1 if the input
 *     lacks the column or its value needs a cast
 */
record RowMapping(
    List<Column> columns, List<Boolean> nullable, List<Expression> sources, List<Integer> ordinals)
    implements Serializable {
  /**
   * Returns the mapping for rows of a schema, after checking that the table can store them without
   * dropping a column or rounding a value.
   */
  static RowMapping of(ColumnTable table, StructType rows) {
    TableColumns defined = table.definition().columns();
    List<Column> columns = defined.all();
    TableColumns given = TableColumns.ofFields(rows, false);
    for (Column column : given.all()) {
      if (defined.named(column.name()) == null) {
        throw refusal(
            table,
            "it has no column " + column.name() + ". Leave that out, or add it with ALTER TABLE");
      }
    }
    List<Boolean> nullable = new ArrayList<>();
    List<Expression> sources = new ArrayList<>();
    List<Integer> ordinals = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      StructField target = table.definition().schema().fields()[i];
      int ordinal = given.named(target.name()) == null ? -1 : given.indexOf(target.name());
      Expression source = sourceOf(table, target, ordinal, rows);
      nullable.add(target.nullable());
      sources.add(source);
      ordinals.add(source instanceof BoundReference ? ordinal : -1);
    }
    return new RowMapping(columns, nullable, sources, ordinals);
  }

  private static Expression sourceOf(
      ColumnTable table, StructField target, int ordinal, StructType rows) {
    if (ordinal < 0) {
      if (!target.nullable() || target.getCurrentDefaultValue().isDefined()) {
        throw refusal(
            table,
            "the rows lack column "
                + target.name()
                + ", which is NOT NULL or has a DEFAULT. Add it");
      }
      return Literal.create(null, target.dataType());
    }
    DataType type = rows.fields()[ordinal].dataType();
    Expression value = new BoundReference(ordinal, type, true);
    if (VectorType.areStoredAlike(type, target.dataType())) {
      return value;
    }
    if (!(type instanceof NullType) && !ColumnMapping.of(type).widensTo(target.dataType())) {
      throw refusal(
          table,
          String.format(
              "column %s is %s, and the rows have %s. Cast it",
              target.name(), target.dataType().sql(), type.sql()));
    }
    return new Cast(value, target.dataType(), Option.empty());
  }

  private static GridException refusal(ColumnTable table, String why) {
    return new GridDataException("Cannot write to " + table.region().planned() + ": " + why + ".");
  }

  List<String> fields() {
    return columns.stream().map(column -> column.field().name()).toList();
  }
}
