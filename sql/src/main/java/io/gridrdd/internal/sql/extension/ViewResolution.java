package io.gridrdd.internal.sql.extension;

import io.gridrdd.GridException;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.catalog.MetadataStore;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.catalyst.AliasIdentifier;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.CTESubstitution;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.CommandExecutionMode;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.MetadataBuilder;
import scala.Option;

/**
 * The analyzer rule that replaces the name of a stored view with the view's query, and the name of
 * a stream table with its streaming source.
 */
public final class ViewResolution extends Rule<LogicalPlan> {
  /** The views that this thread is expanding, from the outermost in. */
  private static final ThreadLocal<Set<String>> EXPANDING =
      ThreadLocal.withInitial(LinkedHashSet::new);

  /** The option by which Spark marks the target of an UPDATE, a MERGE or a DELETE. */
  private static final String WRITE_PRIVILEGES = "__required_write_privileges__";

  private final SessionNames names;

  public ViewResolution(SessionNames names) {
    this.names = names;
  }

  /**
   * Expands the stored views among the plan's unresolved relations. Spark has already resolved
   * every name that refers to a table or a temporary view.
   */
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.resolveOperatorsUp(PlanTraversal.forEvery(UnresolvedRelation.class, this::resolve));
  }

  private LogicalPlan resolve(UnresolvedRelation relation) {
    return names
        .relationInGrid(PlanTraversal.listOf(relation.multipartIdentifier()))
        .flatMap(
            name -> name.find(MetadataStore.Kind.VIEW).map(entry -> expand(relation, name, entry)))
        .orElse(relation);
  }

  private LogicalPlan expand(
      UnresolvedRelation relation, GridName name, Map<String, String> entry) {
    if (relation.options().containsKey(WRITE_PRIVILEGES)) {
      throw new GridException(
          "Cannot change the rows of "
              + name.path()
              + ": it is a view. Change its tables instead.");
    }
    LogicalPlan rows =
        StreamTable.of(entry)
            .map(
                stream ->
                    stream.load(names.spark(), name.tables().options()).queryExecution().analyzed())
            .orElseGet(() -> rowsOf(name, StoredView.of(entry)));
    if (relation.isStreaming() && !rows.isStreaming()) {
      throw new GridException(
          "Cannot stream "
              + name.path()
              + ": it is a view of no stream table. Stream its tables instead.");
    }
    List<String> parts = name.parts();
    return new SubqueryAlias(
        new AliasIdentifier(
            name.identifier().name(), ScalaBridge.toScala(parts.subList(0, parts.size() - 1))),
        rows);
  }

  private LogicalPlan rowsOf(GridName name, StoredView view) {
    LogicalPlan query = analyze(name, view);
    List<Attribute> output = PlanTraversal.listOf(query.output());
    List<String> present = output.stream().map(Attribute::name).toList();
    List<NamedExpression> columns = new ArrayList<>();
    for (int i = 0; i < view.columns().size(); i++) {
      String wanted = view.queryColumns().get(i);
      List<Attribute> matches =
          present.equals(view.queryColumns())
              ? List.of(output.get(i))
              : output.stream().filter(column -> column.name().equalsIgnoreCase(wanted)).toList();
      if (matches.size() != 1) {
        throw new GridException(
            String.format(
                "Cannot read view %s: it needs one column %s, and its query now gives %s. Use"
                    + " CREATE OR REPLACE VIEW.",
                name.path(), wanted, present));
      }
      String comment = view.notes().get("comment." + view.columns().get(i));
      columns.add(
          new Alias(
              matches.get(0),
              view.columns().get(i),
              NamedExpression.newExprId(),
              ScalaBridge.toScala(List.of()),
              Option.apply(
                  comment == null
                      ? null
                      : new MetadataBuilder().putString("comment", comment).build()),
              ScalaBridge.toScala(List.of())));
    }
    return new Project(ScalaBridge.toScala(columns), query);
  }

  /**
   * Analyzes a view's query. Names in the query are resolved against the catalog and namespace that
   * were current when the view was created, and it has the settings of that time.
   */
  LogicalPlan analyze(GridName name, StoredView view) {
    String id = (name.catalog() + name.path()).toLowerCase(Locale.ROOT);
    if (!EXPANDING.get().add(id)) {
      throw new GridException(
          String.format(
              "View %s would read itself, through %s. Remove that reference.",
              name.path(), EXPANDING.get()));
    }
    try {
      SQLConf settings = names.spark().sessionState().conf().clone();
      view.settings().forEach(settings::setConfString);
      return SQLConf.withExistingConf(
          settings,
          () ->
              names
                  .spark()
                  .sessionState()
                  .executePlan(
                      withFullNames(parse(view.query()), name, view), CommandExecutionMode.SKIP())
                  .analyzed());
    } finally {
      EXPANDING.get().remove(id);
    }
  }

  /**
   * Parses a query and substitutes its common table expressions, so that every unresolved relation
   * in the result names a table or a view, and never a WITH clause.
   */
  LogicalPlan parse(String query) {
    try {
      return CTESubstitution.apply(names.spark().sessionState().sqlParser().parseQuery(query));
    } catch (ParseException e) {
      return ExceptionUtils.rethrow(e);
    }
  }

  private LogicalPlan withFullNames(LogicalPlan query, GridName name, StoredView view) {
    return query.transformUpWithSubqueries(
        PlanTraversal.forEvery(
            LogicalPlan.class,
            node ->
                node instanceof UnresolvedRelation relation
                    ? PlanTraversal.withFirstArgument(
                        node,
                        ScalaBridge.toScala(fullName(relation.multipartIdentifier(), name, view)))
                    : node.transformExpressions(
                        PlanTraversal.forEvery(
                            UnresolvedFunction.class, call -> withFullName(call, name, view)))));
  }

  /**
   * Qualifies the name in a function call if it refers to a function that a grid stores. Other
   * calls are unchanged, because Spark's built-in functions belong to no catalog.
   */
  private Expression withFullName(UnresolvedFunction call, GridName name, StoredView view) {
    List<String> full = fullName(call.nameParts(), name, view);
    boolean isBuiltIn =
        call.nameParts().size() == 1
            && FunctionRegistry.builtin()
                .functionExists(new FunctionIdentifier(call.nameParts().head()));
    return !isBuiltIn
            && names
                .inGrid(full)
                .flatMap(function -> function.find(MetadataStore.Kind.FUNCTION))
                .isPresent()
        ? PlanTraversal.<Expression>withFirstArgument(call, ScalaBridge.toScala(full))
        : call;
  }

  private List<String> fullName(
      scala.collection.Iterable<String> typed, GridName name, StoredView view) {
    List<String> parts = PlanTraversal.listOf(typed);
    List<String> full =
        new ArrayList<>(
            parts.size() > 1 && parts.get(0).equals(view.catalog())
                ? parts
                : names.qualified(
                    parts, view.scope().get(0), view.scope().subList(1, view.scope().size())));
    if (full.get(0).equals(view.catalog())) {
      full.set(0, name.catalog());
    }
    return full;
  }
}
