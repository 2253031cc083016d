package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.sql.key.KeyText;
import io.gridrdd.internal.sql.scan.PredicateTranslator;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.TableSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;

/** Selects the existing rows of a table that an overwrite replaces. */
sealed interface ReplacedRows {
  static ReplacedRows all() {
    return new All();
  }

  /**
   * The rows of the partitions that the new rows are in. {@link #in} says which columns those are.
   */
  static ReplacedRows samePartitions() {
    return new SamePartitions(List.of());
  }

  /**
   * The replaced rows of one overwrite.
   *
   * @param newRows the rows to write, which must be computed before the keys are asked for
   * @param keys gives the keys of the replaced rows, among which those of new rows may be
   */
  record Selection(JavaRDD<InternalRow> newRows, Function<StoredKeys, JavaRDD<String>> keys) {}

  Selection selectWith(JavaRDD<InternalRow> newRows, TableSpec table);

  /** Returns these rows in one table. A table without PARTITIONED BY is a single partition. */
  default ReplacedRows in(ResolvedTable target) {
    if (!(this instanceof SamePartitions)) {
      return this;
    }
    return target.partitionColumns().isEmpty()
        ? all()
        : new SamePartitions(target.partitionColumns());
  }

  record All() implements ReplacedRows {
    @Override
    public Selection selectWith(JavaRDD<InternalRow> newRows, TableSpec table) {
      return new Selection(newRows, StoredKeys::all);
    }
  }

  /**
   * The rows that meet all the predicates of {@code overwrite(condition)} or of a PARTITION clause.
   */
  record Matching(List<Predicate> predicates) implements ReplacedRows {
    @Override
    public Selection selectWith(JavaRDD<InternalRow> newRows, TableSpec table) {
      Condition condition = conditionOn(table, new PredicateTranslator(table.columns()));
      return new Selection(newRows, stored -> stored.matching(condition));
    }

    Condition conditionOn(TableSpec table, PredicateTranslator translator) {
      List<Condition> parts = new ArrayList<>();
      for (Predicate predicate : predicates) {
        Condition part = translator.translate(predicate);
        if (part == null) {
          throw StatementErrors.overwriteNotPushedDown(
              table.options().region(), predicate.describe());
        }
        parts.add(part);
      }
      return new Condition.And(parts);
    }
  }

  /** The rows whose PARTITIONED BY columns equal those of some new row. */
  record SamePartitions(List<String> names) implements ReplacedRows {
    @Override
    public Selection selectWith(JavaRDD<InternalRow> newRows, TableSpec table) {
      List<String> partitionBy = names;
      TableColumns all = table.columns();
      if (names.stream().anyMatch(name -> all.named(name) == null)) {
        throw StatementErrors.partitionColumnsMissing(table.options().region(), names);
      }
      CollectionAccumulator<String> written = newRows.context().collectionAccumulator();
      Set<String> seenByTask = new HashSet<>();
      JavaRDD<InternalRow> noting =
          newRows.map(
              row -> {
                String partition = KeyText.of(row, all, partitionBy);
                if (seenByTask.add(partition)) {
                  written.add(partition);
                }
                return row;
              });
      TableColumns read =
          all.prunedTo(
              new StructType(
                  names.stream()
                      .map(name -> table.schema().fields()[all.indexOf(name)])
                      .toArray(StructField[]::new)));
      return new Selection(
          noting,
          stored -> {
            Set<String> partitions = new HashSet<>(written.value());
            return stored.matching(
                Condition.always(),
                read,
                row -> partitions.contains(KeyText.of(row.toRow(), read, partitionBy)));
          });
    }
  }
}
