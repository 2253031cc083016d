package io.gridrdd.internal.sql.write;

import io.gridrdd.GridException;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.sql.scan.PredicateTranslator;
import io.gridrdd.internal.sql.schema.KeyText;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.TableSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Selects the existing rows of a table that an overwrite replaces. */
sealed interface ReplacedRows {
  ReplacedRows ALL = new All();

  /**
   * Returns the keys of the replaced rows. This method is called after the new rows are written, so
   * the result may include keys of new rows.
   */
  JavaRDD<String> keys(StoredKeys stored, JavaRDD<InternalRow> newRows);

  record All() implements ReplacedRows {
    @Override
    public JavaRDD<String> keys(StoredKeys stored, JavaRDD<InternalRow> newRows) {
      return stored.all();
    }
  }

  /**
   * The rows that meet all the predicates of {@code overwrite(condition)} or of a PARTITION clause.
   */
  record Matching(List<Predicate> predicates) implements ReplacedRows {
    @Override
    public JavaRDD<String> keys(StoredKeys stored, JavaRDD<InternalRow> newRows) {
      return stored.matching(
          conditionOn(stored.table(), new PredicateTranslator(stored.table().columns())));
    }

    Condition conditionOn(TableSpec table, PredicateTranslator translator) {
      List<Condition> parts = new ArrayList<>();
      for (Predicate predicate : predicates) {
        Condition part = translator.translate(predicate);
        if (part == null) {
          throw new GridException(
              "Cannot overwrite the rows of "
                  + table.options().region()
                  + " where "
                  + predicate.describe()
                  + ": the condition must compare plain columns with values of their types. Rewrite"
                  + " it, or use MERGE with WHEN NOT MATCHED BY SOURCE.");
        }
        parts.add(part);
      }
      return new Condition.And(parts);
    }
  }

  /** The rows whose PARTITIONED BY columns equal those of some new row. */
  record SamePartitions(List<String> names) implements ReplacedRows {
    @Override
    public JavaRDD<String> keys(StoredKeys stored, JavaRDD<InternalRow> newRows) {
      List<String> partitionBy = names;
      TableColumns all = stored.table().columns();
      Set<String> partitions =
          new HashSet<>(newRows.map(row -> KeyText.of(row, all, partitionBy)).distinct().collect());
      TableColumns read =
          all.prunedTo(
              new StructType(
                  names.stream().map(stored.table().schema()::apply).toArray(StructField[]::new)));
      return stored.matching(
          Condition.always(),
          read,
          row -> partitions.contains(KeyText.of(row.toRow(), read, partitionBy)));
    }
  }
}
