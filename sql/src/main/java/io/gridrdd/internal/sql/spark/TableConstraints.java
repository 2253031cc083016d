package io.gridrdd.internal.sql.spark;

import com.google.common.collect.Streams;
import io.gridrdd.internal.rdd.RddErrors;
import io.gridrdd.internal.rdd.ScalaBridge;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.sql.catalyst.plans.logical.V2CreateTablePlan;
import org.apache.spark.sql.connector.catalog.TableCatalogCapability;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;

/**
 * Reads the constraints of a CREATE TABLE on Spark 4.1 and later. Spark passes constraints to a
 * catalog method whose parameter types do not exist in the oldest supported Spark versions, so this
 * class takes them from the statement's plan instead.
 */
public final class TableConstraints {
  /** One constraint. Its columns are given only for a primary key. */
  public record Constraint(String sql, boolean isPrimaryKey, List<String> columns) {}

  private static final Set<TableCatalogCapability> CAPABILITY =
      Stream.of(TableCatalogCapability.values())
          .filter(each -> each.name().equals("SUPPORT_TABLE_CONSTRAINT"))
          .collect(Collectors.toUnmodifiableSet());

  private TableConstraints() {}

  /**
   * Returns the catalog capability without which Spark refuses table constraints, or an empty set
   * if this version of Spark has no constraints.
   */
  public static Set<TableCatalogCapability> capability() {
    return CAPABILITY;
  }

  public static List<Constraint> ofRunningStatement() {
    return SparkInternals.running(SQLExecution.EXECUTION_ID_KEY())
        .map(QueryExecution::analyzed)
        .filter(plan -> !CAPABILITY.isEmpty() && plan instanceof V2CreateTablePlan)
        .map(
            plan -> {
              var constraints =
                  (scala.collection.Iterable<?>) call(call(plan, "tableSpec"), "constraints");
              return Streams.stream(ScalaBridge.toJava(constraints.iterator()))
                  .map(TableConstraints::describe)
                  .toList();
            })
        .orElse(List.of());
  }

  private static Constraint describe(Object constraint) {
    boolean isPrimaryKey =
        constraint
            .getClass()
            .getName()
            .equals("org.apache.spark.sql.connector.catalog.constraints.PrimaryKey");
    List<String> columns =
        isPrimaryKey
            ? Stream.of((NamedReference[]) call(constraint, "columns"))
                .map(column -> String.join(".", column.fieldNames()))
                .toList()
            : List.of();
    return new Constraint((String) call(constraint, "toDDL"), isPrimaryKey, columns);
  }

  private static Object call(Object target, String method) {
    try {
      return MethodUtils.invokeMethod(target, method);
    } catch (ReflectiveOperationException e) {
      throw RddErrors.unsupportedSpark("read the statement's constraints", e);
    }
  }
}
