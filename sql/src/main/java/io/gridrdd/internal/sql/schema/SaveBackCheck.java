package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.ScalarSummary;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Element;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.columnar.InMemoryRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Refuses to save rows to the region that they were read from, if reading them lost information.
 * For example, a column shows a time only to the microsecond, and a save replaces whole entries. An
 * UPDATE or a MERGE needs no such check, because {@link PdxPatcher} keeps the fields that the
 * statement does not set.
 */
public final class SaveBackCheck {
  private static final int DIGITS_OF_A_DOUBLE = 15;

  private SaveBackCheck() {}

  /**
   * Checks rows that are about to be saved to a region.
   *
   * @param isOfRegion tells whether a table in the rows' plan is backed by the target region
   * @param storedTypes scans the region for its types, and is called only if the rows' plan reads
   *     columns of the region
   */
  public static void check(
      QueryExecution rows,
      Predicate<Table> isOfRegion,
      Supplier<TypeNode> storedTypes,
      String region) {
    if (schemasRead(rows.analyzed(), isOfRegion).isEmpty()) {
      return;
    }
    // The optimized plan is preferred, because its scans have only the columns that are used. If
    // the plan has a cached relation, which hides its scan, the analyzed plan is used instead.
    LogicalPlan optimized = rows.optimizedPlan();
    boolean isCached =
        PlanTraversal.nodesOf(optimized).stream().anyMatch(InMemoryRelation.class::isInstance);
    List<StructType> schemas = schemasRead(isCached ? rows.analyzed() : optimized, isOfRegion);
    if (!schemas.isEmpty()) {
      TypeNode stored = storedTypes.get();
      schemas.forEach(schema -> check(TableColumns.of(schema, null), stored, region));
    }
  }

  private static List<StructType> schemasRead(LogicalPlan query, Predicate<Table> isOfRegion) {
    return PlanTraversal.nodesOf(query).stream()
        .filter(
            plan ->
                (plan instanceof DataSourceV2ScanRelation scan ? scan.relation() : plan)
                        instanceof DataSourceV2Relation relation
                    && isOfRegion.test(relation.table()))
        .map(LogicalPlan::schema)
        .filter(schema -> schema.size() > 0)
        .toList();
  }

  static void check(TableColumns columns, TypeNode stored, String region) {
    for (Column column : columns.all()) {
      if (!TableColumns.isKey(column)) {
        check(column, columns.hasWholeValue() ? stored : fieldOf(stored, column), region);
      }
    }
  }

  private static @Nullable TypeNode fieldOf(TypeNode owner, Column column) {
    String name = owner.fieldNameFor(column.name());
    return name == null ? owner.element(Element.VALUES) : owner.field(name);
  }

  private static void check(Column column, @Nullable TypeNode stored, String region) {
    if (stored == null) {
      return;
    }
    List<Column> children = column.children();
    if (column.type() instanceof StructType) {
      children.forEach(field -> check(field, fieldOf(stored, field), region));
    } else if (column.type() instanceof MapType) {
      check(children.get(0), stored.element(Element.KEYS), region);
      check(children.get(1), stored.element(Element.VALUES), region);
      stored.fields().values().forEach(field -> check(children.get(1), field, region));
    } else if (!children.isEmpty()) {
      check(children.get(0), stored.element(Element.ITEMS), region);
    }
    String loss = lossIn(column, stored);
    if (loss != null) {
      throw new GridDataException(
          "Cannot save rows that were read from "
              + region
              + " back to it: field "
              + column.path()
              + " holds "
              + loss
              + ", which its "
              + column.type().sql()
              + " column does not carry. Use UPDATE or MERGE, which keep what they do not set, or"
              + " gridRdd and saveToGemFire. To accept the loss, call localCheckpoint on the rows"
              + " first.");
    }
  }

  /** Describes what a column loses of the stored values, or returns null if it loses nothing. */
  private static @Nullable String lossIn(Column column, TypeNode stored) {
    ScalarSummary scalars = stored.scalars();
    ScalarType type = column.scalarType();
    if (type == ScalarType.INSTANT
        || type == ScalarType.LOCAL_DATE_TIME
        || column.type() instanceof DayTimeIntervalType) {
      if (scalars.needsRounding()) {
        return "times finer than a microsecond";
      }
      return Collections.disjoint(
              scalars.types(), Set.of(ScalarType.ZONED_DATE_TIME, ScalarType.OFFSET_DATE_TIME))
          ? null
          : "time zones";
    }
    if (type == ScalarType.DECIMAL && scalars.scale() > column.precision().scale()) {
      return "numbers with " + scalars.scale() + " decimal places";
    }
    if (type == ScalarType.DOUBLE
        && (scalars.needsRounding()
            || scalars.integerDigits() + (long) scalars.scale() > DIGITS_OF_A_DOUBLE)) {
      return "numbers with more than " + DIGITS_OF_A_DOUBLE + " digits";
    }
    return SparkTypes.isText(column.type()) && InferredTypes.isMixed(stored)
        ? "objects or collections beside other values"
        : null;
  }
}
