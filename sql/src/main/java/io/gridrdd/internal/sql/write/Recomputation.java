package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.scan.EntryScan;
import io.gridrdd.internal.sql.scan.EntrySnapshot;
import io.gridrdd.internal.sql.scan.GemFireScan;
import io.gridrdd.internal.sql.scan.ScanMetrics;
import io.gridrdd.internal.sql.scan.TableRead;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.write.Reviser;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.PlanExpression;
import org.apache.spark.sql.catalyst.expressions.Unevaluable;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.RebalancePartitions;
import org.apache.spark.sql.catalyst.plans.logical.RepartitionOperation;
import org.apache.spark.sql.catalyst.plans.logical.Sort;
import org.apache.spark.sql.catalyst.plans.logical.WriteDelta;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Computes a statement again for one entry: it reads that entry as the statement's scan does, and
 * applies the statement's filters and projections. That is possible if they need nothing but the
 * row, as in an UPDATE or a DELETE without a subquery. Each task has its own copy.
 */
final class Recomputation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A filter, which has one expression, or a projection. Both are bound to their input. */
  private record Step(boolean isFilter, List<Expression> expressions) implements Serializable {}

  /** The entry as it is now, and the row that the statement makes of it. */
  record Result(EntrySnapshot entry, InternalRow row) {}

  private final TableRead read;
  private final PlannedRegion region;
  private final List<Step> steps;
  private transient @Nullable List<UnsafeProjection> compiled;

  private Recomputation(TableRead read, PlannedRegion region, List<Step> steps) {
    this.read = read;
    this.region = region;
    this.steps = steps;
  }

  /** Returns the recomputation of a statement that is nothing but its scan's condition. */
  static Recomputation ofCondition(TableRead read, PlannedRegion region) {
    return new Recomputation(read, region, List.of());
  }

  /**
   * Returns the recomputation of a statement, or null if it has none.
   *
   * @param rows the columns of the rows that the statement writes
   */
  static @Nullable Recomputation of(LogicalPlan optimized, StructType rows) {
    if (!(optimized instanceof WriteDelta write)) {
      return null;
    }
    List<Attribute> output = PlanTraversal.listOf(write.query().output());
    List<Step> steps = new ArrayList<>();
    steps.add(
        stepOf(
            false,
            Stream.of(rows.fieldNames())
                .<Expression>map(
                    name ->
                        output.stream()
                            .filter(each -> each.name().equals(name))
                            .findFirst()
                            .orElseThrow())
                .toList(),
            write.query()));
    for (LogicalPlan node = write.query(); ; node = node.children().head()) {
      if (node instanceof DataSourceV2ScanRelation relation
          && relation.scan() instanceof GemFireScan scan) {
        Collections.reverse(steps);
        return steps.stream()
                .flatMap(step -> step.expressions().stream())
                .allMatch(Recomputation::needsOnlyItsRow)
            ? new Recomputation(scan.read(), scan.region(), steps)
            : null;
      }
      if (node instanceof Project || node instanceof Filter) {
        steps.add(
            stepOf(
                node instanceof Filter,
                PlanTraversal.listOf(node.expressions()),
                node.children().head()));
      } else if (!(node instanceof Sort
          || node instanceof RepartitionOperation
          || node instanceof RebalancePartitions)) {
        return null;
      }
    }
  }

  private static Step stepOf(boolean isFilter, List<Expression> expressions, LogicalPlan input) {
    List<ExprId> ids =
        PlanTraversal.listOf(input.output()).stream().map(Attribute::exprId).toList();
    return new Step(
        isFilter,
        expressions.stream()
            .map(
                each ->
                    each.transformUp(
                        PlanTraversal.forEvery(
                            AttributeReference.class,
                            column ->
                                ids.contains(column.exprId())
                                    ? new BoundReference(
                                        ids.indexOf(column.exprId()), column.dataType(), true)
                                    : column)))
            .toList());
  }

  private static boolean needsOnlyItsRow(Expression expression) {
    return PlanTraversal.nodesOf(expression).stream()
        .noneMatch(node -> node instanceof Unevaluable || node instanceof PlanExpression<?>);
  }

  /** Returns null if the entry is gone, or no longer meets the statement's condition. */
  @Nullable Result of(Reviser.Swap swap, TaskHooks task) {
    ReadPlan.PlannedSplit split =
        new ReadPlan.PlannedSplit(
            // The entry is read where it is written, as another copy may not have the change yet.
            region
                .layout()
                .bestCopy(swap.bucket())
                .map(RegionLayout.Copy::server)
                .orElse(region.layout().servers().get(0)),
            List.of(region.layout().wholeBucket(swap.bucket())),
            List.of(new ScanRequest.Key(0, swap.bucket(), swap.key().bytes())));
    try (EntryScan scan = new EntryScan(read, region, split, new ScanMetrics(task))) {
      InternalRow row =
          !scan.advance() ? null : steps.isEmpty() ? InternalRow.empty() : apply(scan.toRow());
      return row == null ? null : new Result(EntrySnapshot.at(scan), row);
    }
  }

  private @Nullable InternalRow apply(InternalRow scanned) {
    if (compiled == null) {
      compiled =
          steps.stream()
              .map(step -> UnsafeProjection.create(ScalaBridge.toScala(step.expressions())))
              .toList();
      compiled.forEach(projection -> projection.initialize(TaskContext.getPartitionId()));
    }
    InternalRow row = scanned;
    for (int i = 0; i < steps.size(); i++) {
      InternalRow result = compiled.get(i).apply(row);
      if (!steps.get(i).isFilter()) {
        row = result;
      } else if (result.isNullAt(0) || !result.getBoolean(0)) {
        return null;
      }
    }
    return row;
  }
}
