package io.gridrdd.internal.sql.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.sql.schema.PlanTraversal;
import io.gridrdd.internal.sql.schema.ValueClassCheck;
import io.gridrdd.internal.sql.table.RegionTable;
import io.gridrdd.internal.sql.table.SchemaInference;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.wire.Access;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;

/**
 * Keeps a save with {@code value.class} from replacing stored objects of a subclass with objects of
 * the declared class.
 */
final class ClassReplacementCheck {
  private ClassReplacementCheck() {}

  /**
   * Refuses a save that would replace the region's objects with objects of other classes. The check
   * applies to an overwrite, and to rows that were read from the same region. It may scan all
   * entries.
   */
  static void check(TableSpec table, QueryExecution rows, boolean isOverwrite) {
    Class<?> valueClass = table.options().type(TableOptions.VALUE_CLASS);
    if (valueClass != null
        && ValueClassCheck.mayHoldUndeclaredTypes(requireNonNull(table.stored()), valueClass)
        && (isOverwrite || isReadBy(table, rows))) {
      PlannedRegion region = table.open(Access.READ);
      ValueClassCheck.checkReplaceable(
          requireNonNull(table.stored()),
          SchemaInference.scanTypes(region, 0),
          valueClass,
          region.toString());
    }
  }

  private static boolean isReadBy(TableSpec table, QueryExecution rows) {
    return PlanTraversal.nodesOf(rows.analyzed()).stream()
        .map(plan -> plan instanceof DataSourceV2ScanRelation scan ? scan.relation() : plan)
        .anyMatch(
            plan ->
                plan instanceof DataSourceV2Relation relation
                    && relation.table() instanceof RegionTable read
                    && read.name().equals(TableSpec.nameOf(table.options().region()).strip()));
  }
}
