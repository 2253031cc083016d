package io.gridrdd.internal.sql.scan;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.partitioning.SplitOptions;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.ScanOutput;
import java.io.Serializable;
import java.util.List;

/**
 * The instructions that every task of a table's scan follows.
 *
 * @param columns the columns that the scan returns
 * @param maxRows the number of rows after which a task stops
 */
public record TableRead(
    TableSpec table, Condition condition, ScanOutput output, TableColumns columns, int maxRows)
    implements Serializable {
  /** Asks the servers for the region's present layout, and checks a sample against the table. */
  public ReadPlan plan() {
    return plan(table.open(Access.READ));
  }

  ReadPlan plan(PlannedRegion region) {
    KeyColumns keys = table.keys();
    Operand.Field field =
        keys != null && keys.isOneColumn(table.columns()) && !table.isReadByItsClass()
            ? table.columns().fieldAt(keys.names().get(0))
            : null;
    // Only a declared primary key is passed to ReadPlan. ReadPlan finds a value class's key field
    // by itself, and trusts that field only in the region that the class's annotation names.
    boolean isClaimed =
        field != null
            && !field.path().isEmpty()
            && (table.options().text(TableOptions.PRIMARY_KEY).isPresent()
                || table.definedKeys() != null);
    return ReadPlan.of(
        region, ReadSpec.of(region.path(), table.wantedClass()), isClaimed ? field : null);
  }

  /** Returns the splits to read. A condition on the key narrows them to the keys' buckets. */
  public List<ReadPlan.PlannedSplit> splits(ReadPlan plan, int cores) {
    return atLeastOne(plan.splits(condition, SplitOptions.UNSET, cores), plan.region());
  }

  /**
   * Returns the splits, or one empty split if there are none, so that an aggregate over no rows
   * still returns its result.
   */
  static List<ReadPlan.PlannedSplit> atLeastOne(
      List<ReadPlan.PlannedSplit> splits, PlannedRegion region) {
    return splits.isEmpty() ? List.of(ReadPlan.PlannedSplit.empty(region)) : splits;
  }

  TableRead and(Condition more) {
    return new TableRead(table, condition.and(more), output, columns, maxRows);
  }

  boolean givesEveryMatch() {
    return output instanceof ScanOutput.Rows && maxRows == Integer.MAX_VALUE;
  }
}
