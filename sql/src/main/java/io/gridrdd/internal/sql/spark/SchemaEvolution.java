package io.gridrdd.internal.sql.spark;

import io.gridrdd.GridException;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.MergeIntoTable;
import org.apache.spark.sql.connector.catalog.TableCapability;

/**
 * Lets MERGE WITH SCHEMA EVOLUTION add columns. From version 4.1 on, Spark alters a table that has
 * the capability for it. Spark 4.0 parses the clause and ignores it, and would drop a new column in
 * silence.
 */
public final class SchemaEvolution {
  private static final Set<TableCapability> CAPABILITY =
      Stream.of(TableCapability.values())
          .filter(each -> each.name().equals("AUTOMATIC_SCHEMA_EVOLUTION"))
          .collect(Collectors.toUnmodifiableSet());

  private SchemaEvolution() {}

  /** Returns the capability, or an empty set if this version of Spark has none. */
  public static Set<TableCapability> capability() {
    return CAPABILITY;
  }

  /** Refuses the SQL statement that is being planned, if it has a clause that Spark ignores. */
  public static void checkStatement(String target) {
    if (CAPABILITY.isEmpty()) {
      SparkInternals.statementBeingAnalyzed("evolution").stream()
          .flatMap(statement -> PlanTraversal.nodesOf(statement).stream())
          .forEach(node -> check(node, target));
    }
  }

  /** Refuses a plan's node if it is a MERGE with a clause that Spark ignores. */
  public static void check(LogicalPlan node, String target) {
    if (CAPABILITY.isEmpty() && node instanceof MergeIntoTable && asksForEvolution(node)) {
      throw new GridException(
          "Cannot merge into "
              + target
              + " WITH SCHEMA EVOLUTION: this version of Spark ignores the clause, and would drop"
              + " new columns. Use Spark 4.1 or later, or add the columns with ALTER TABLE and"
              + " leave the clause out.");
    }
  }

  /** The flag is the node's last argument. Spark 3.5 has neither the flag nor the clause. */
  private static boolean asksForEvolution(LogicalPlan merge) {
    return Boolean.TRUE.equals(merge.productElement(merge.productArity() - 1));
  }
}
