package io.gridrdd.internal.sql.source;

import com.google.common.collect.Iterables;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.CTESubstitution;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAlias;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.catalyst.plans.logical.Assignment;
import org.apache.spark.sql.catalyst.plans.logical.DeleteFromTable;
import org.apache.spark.sql.catalyst.plans.logical.InsertAction;
import org.apache.spark.sql.catalyst.plans.logical.InsertStarAction;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.MergeAction;
import org.apache.spark.sql.catalyst.plans.logical.MergeIntoTable;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.plans.logical.UpdateStarAction;
import org.apache.spark.sql.catalyst.plans.logical.UpdateTable;
import org.apache.spark.sql.execution.CommandExecutionMode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * The columns that a DELETE, an UPDATE or a MERGE expects of an empty region, which has none to
 * infer. Only a MERGE's inserts can store anything, so only their columns need true types.
 */
final class ImpliedColumns {
  private final List<Expression> parts;
  private final String targetName;

  private ImpliedColumns(LogicalPlan statement, LogicalPlan target) {
    parts =
        PlanTraversal.listOf(statement.expressions()).stream()
            .flatMap(root -> PlanTraversal.nodesOf(root).stream())
            .toList();
    targetName =
        target instanceof SubqueryAlias alias
            ? alias.alias()
            : target instanceof UnresolvedRelation table ? table.multipartIdentifier().last() : "";
  }

  /** Returns nothing for any other kind of statement. */
  static Optional<StructType> of(LogicalPlan parsed) {
    LogicalPlan statement = CTESubstitution.apply(parsed);
    if (statement instanceof MergeIntoTable merge) {
      try {
        return Optional.of(
            new ImpliedColumns(merge, merge.targetTable()).ofMerge(merge.sourceTable()));
      } catch (Exception failure) {
        // The source may have parameters, which are bound only in Spark's own copy of the plan.
        return failure instanceof AnalysisException
            ? Optional.empty()
            : ExceptionUtils.rethrow(failure);
      }
    }
    return statement instanceof DeleteFromTable || statement instanceof UpdateTable
        ? Optional.of(
            new ImpliedColumns(statement, statement.children().head())
                .withNamedColumns(new StructType(), new StructType()))
        : Optional.empty();
  }

  private StructType ofMerge(LogicalPlan source) {
    StructType ofSource = schemaOf(source);
    boolean hasStar =
        parts.stream()
            .anyMatch(part -> part instanceof InsertStarAction || part instanceof UpdateStarAction);
    StructType columns = hasStar ? ofSource : new StructType();
    for (InsertAction insert : partsOf(InsertAction.class).toList()) {
      for (Assignment assignment : PlanTraversal.listOf(insert.assignments())) {
        List<NamedExpression> value =
            List.of(new UnresolvedAlias(assignment.value(), Option.empty()));
        columns =
            with(
                columns,
                pathOf((UnresolvedAttribute) assignment.key()),
                schemaOf(new Project(ScalaBridge.toScala(value), source)).fields()[0].dataType());
      }
    }
    // An insert would store any further column, with a type that is only a guess.
    boolean inserts =
        parts.stream()
            .anyMatch(part -> part instanceof InsertAction || part instanceof InsertStarAction);
    return inserts ? columns.asNullable() : withNamedColumns(columns, ofSource);
  }

  /**
   * Adds each column that is set as a STRING, and each that is read as a VOID, which casts to all.
   */
  private StructType withNamedColumns(StructType known, StructType ofSource) {
    StructType columns = known;
    for (Assignment assignment : partsOf(Assignment.class).toList()) {
      columns = with(columns, pathOf((UnresolvedAttribute) assignment.key()), DataTypes.StringType);
    }
    columns = with(columns, List.of(TableColumns.KEY), DataTypes.StringType);
    for (UnresolvedAttribute name : partsOf(UnresolvedAttribute.class).toList()) {
      List<String> path = pathOf(name);
      boolean isQualified = path.size() < name.nameParts().size();
      if (isQualified
          || ofSource.isEmpty()
          || (path.size() == 1 && indexOf(ofSource, path.get(0)) < 0)) {
        columns =
            with(columns, path, isACondition(name) ? DataTypes.BooleanType : DataTypes.NullType);
      }
    }
    return columns;
  }

  /** Spark takes no VOID for a whole condition, and Spark 3.5 cannot push one down as a part. */
  private boolean isACondition(UnresolvedAttribute name) {
    return parts.stream()
        .filter(parent -> PlanTraversal.listOf(parent.children()).contains(name))
        .allMatch(
            parent ->
                parent instanceof Not
                    || parent instanceof And
                    || parent instanceof Or
                    || parent instanceof MergeAction);
  }

  private <T> Stream<T> partsOf(Class<T> type) {
    return parts.stream().filter(type::isInstance).map(type::cast);
  }

  /** Returns a name's parts without the target's name or alias. */
  private List<String> pathOf(UnresolvedAttribute name) {
    List<String> path = PlanTraversal.listOf(name.nameParts());
    for (int i = 0; i < path.size() - 1; i++) {
      if (path.get(i).equalsIgnoreCase(targetName)) {
        return path.subList(i + 1, path.size());
      }
    }
    return path;
  }

  /** Returns a struct that has a field at this path. A field that is there keeps its type. */
  private static StructType with(StructType struct, List<String> path, DataType type) {
    int index = indexOf(struct, path.get(0));
    DataType old = index < 0 ? DataTypes.NullType : struct.fields()[index].dataType();
    DataType wanted = old.equals(DataTypes.NullType) ? type : old;
    if (path.size() > 1) {
      wanted =
          with(
              old instanceof StructType inner ? inner : new StructType(),
              path.subList(1, path.size()),
              type);
    }
    if (index < 0) {
      return struct.add(path.get(0), wanted);
    }
    List<StructField> fields = new ArrayList<>(List.of(struct.fields()));
    fields.set(index, DataTypes.createStructField(fields.get(index).name(), wanted, true));
    return DataTypes.createStructType(fields);
  }

  private static int indexOf(StructType struct, String name) {
    return Iterables.indexOf(List.of(struct.fieldNames()), name::equalsIgnoreCase);
  }

  private static StructType schemaOf(LogicalPlan query) {
    return SparkSession.active()
        .sessionState()
        .executePlan(query, CommandExecutionMode.SKIP())
        .analyzed()
        .schema();
  }
}
