package io.gridrdd.internal.sql.extension;

import com.google.common.collect.ImmutableList;
import io.gridrdd.GridException;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.catalog.MetadataStore;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.spark.SessionCatalogs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.AlterViewAs;
import org.apache.spark.sql.catalyst.plans.logical.CreateView;
import org.apache.spark.sql.catalyst.plans.logical.DescribeRelation;
import org.apache.spark.sql.catalyst.plans.logical.DropView;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ShowCreateTable;
import org.apache.spark.sql.catalyst.plans.logical.ShowViews;
import org.apache.spark.sql.catalyst.util.StringUtils;
import scala.Option;
import scala.Tuple2;

/** Plans the statements that create, change, drop, describe and list a grid's views. */
record ViewStatements(SessionNames names, ParserInterface parser) {
  private static final MetadataStore.Kind VIEW = MetadataStore.Kind.VIEW;

  /**
   * Returns the plan to run in place of Spark's parsed plan, or nothing if the statement is not
   * about a grid's views.
   */
  Optional<LogicalPlan> plan(LogicalPlan parsed) throws ParseException {
    if (parsed instanceof CreateView create && create.originalText().isDefined()) {
      return GridParser.nameIn(create.child())
          .flatMap(names::inGrid)
          .map(name -> command("CREATE", name, () -> create(name, create)));
    }
    if (parsed instanceof AlterViewAs alter) {
      return relationIn(alter.child())
          .map(name -> command("ALTER", name, () -> alter(name, alter.originalText())));
    }
    if (parsed instanceof DropView drop) {
      return relationIn(drop.child())
          .map(name -> command("DROP", name, () -> drop(name, drop.ifExists())));
    }
    if (parsed instanceof DescribeRelation describe) {
      Optional<GridName> view =
          relationIn(describe.child()).filter(name -> name.find(VIEW).isPresent());
      return view.isEmpty()
          ? Optional.empty()
          : Optional.of(parser.parsePlan("DESCRIBE QUERY SELECT * FROM " + view.get().toSql()));
    }
    if (parsed instanceof ShowCreateTable show) {
      return relationIn(show.child())
          .flatMap(
              name ->
                  name.find(VIEW)
                      .map(
                          entry ->
                              resultOf(
                                  show,
                                  List.of(
                                      RowFactory.create(
                                          StreamTable.of(entry)
                                              .map(StreamTable::statement)
                                              .orElseGet(
                                                  () -> StoredView.of(entry).toDdl(name)))))));
    }
    return parsed instanceof ShowViews show ? list(show) : Optional.empty();
  }

  private LogicalPlan resultOf(LogicalPlan statement, List<Row> rows) {
    return names.spark().createDataFrame(rows, statement.schema()).queryExecution().logical();
  }

  private Optional<GridName> relationIn(LogicalPlan node) {
    return GridParser.nameIn(node).flatMap(names::relationInGrid);
  }

  private static LogicalPlan command(String verb, GridName name, Runnable change) {
    return CatalogCommand.plan(verb + " VIEW " + name.toSql(), change);
  }

  private void create(GridName name, CreateView statement) {
    name.tables().checkNamespaceOf(name.identifier());
    if (statement.allowExisting()
        && (name.find(VIEW).isPresent() || name.tables().exists(name.identifier()))) {
      return;
    }
    if (name.tables().exists(name.identifier())) {
      throw refusal(name, "a table has that name. Choose another");
    }
    List<String> columns = new ArrayList<>();
    Map<String, String> notes = new TreeMap<>();
    for (Tuple2<String, Option<String>> column :
        PlanTraversal.listOf(statement.userSpecifiedColumns())) {
      columns.add(column._1());
      column._2().foreach(comment -> notes.put("comment." + column._1(), comment));
    }
    statement.comment().foreach(comment -> notes.put("comment", comment));
    ScalaBridge.toJava(statement.properties())
        .forEach(
            (property, value) -> {
              MetadataStore.checkNotSecret(property, "view " + name.path());
              notes.put("property." + property, value);
            });
    StoredView view = define(name, statement.originalText().get(), columns, notes);
    if (!name.tables().store(VIEW, name.identifier(), view.toEntry(), statement.replace())
        && !statement.allowExisting()) {
      throw refusal(name, "it exists. Use CREATE OR REPLACE VIEW");
    }
  }

  private void alter(GridName name, String query) {
    Map<String, String> entry = name.find(VIEW).orElseThrow(() -> missing(name));
    if (StreamTable.of(entry).isPresent()) {
      throw new GridException(
          "Cannot alter " + name.path() + ": it is a stream table. Drop it, and create it again.");
    }
    StoredView old = StoredView.of(entry);
    name.tables()
        .store(
            VIEW, name.identifier(), define(name, query, List.of(), old.notes()).toEntry(), true);
  }

  /**
   * Analyzes a view's query to validate it, and returns the definition to store.
   *
   * @param given the names of the view's columns, or an empty list to use the query's column names
   */
  private StoredView define(
      GridName name, String query, List<String> given, Map<String, String> notes) {
    ViewResolution views = new ViewResolution(names);
    LogicalPlan parsed = views.parse(query);
    checkNone(name, new SessionObjects(names).namedBy(parsed));
    parsed.transformUpWithSubqueries(
        PlanTraversal.forEvery(UnresolvedRelation.class, relation -> checked(name, relation)));
    SessionCatalogs catalogs = new SessionCatalogs(names.spark());
    List<String> scope =
        ImmutableList.<String>builder()
            .add(catalogs.current().name())
            .addAll(catalogs.currentNamespace())
            .build();
    LogicalPlan analyzed =
        views.analyze(
            name,
            new StoredView(query, name.catalog(), scope, List.of(), List.of(), notes, Map.of()));
    checkNone(name, SessionObjects.variableIn(analyzed));
    List<String> queryColumns = List.of(analyzed.schema().fieldNames());
    List<String> columns = given.isEmpty() ? queryColumns : given;
    if (columns.size() != queryColumns.size()
        || columns.stream().map(column -> column.toLowerCase(Locale.ROOT)).distinct().count()
            < columns.size()) {
      throw refusal(
          name,
          String.format(
              "its columns are %s, and its query has %s. Give each a name of its own",
              columns, queryColumns.size()));
    }
    return new StoredView(
        query,
        name.catalog(),
        scope,
        queryColumns,
        columns,
        notes,
        StoredView.settingsOf(names.spark()));
  }

  private static void checkNone(GridName view, Optional<String> sessionObject) {
    if (sessionObject.isPresent()) {
      throw refusal(
          view,
          "it reads "
              + sessionObject.get()
              + ", which other sessions lack. Make this view temporary too");
    }
  }

  private static LogicalPlan checked(GridName view, UnresolvedRelation relation) {
    relation
        .options()
        .keySet()
        .forEach(option -> MetadataStore.checkNotSecret(option, "view " + view.path()));
    return relation;
  }

  private static void drop(GridName name, boolean mayBeMissing) {
    if (!name.tables().store().remove(VIEW, name.path())
        && (!mayBeMissing || name.tables().exists(name.identifier()))) {
      throw missing(name);
    }
  }

  private static GridException missing(GridName name) {
    return new GridException(
        name.tables().exists(name.identifier())
            ? name.path() + " is a table, and not a view. Use a statement for tables."
            : "There is no view " + name.path() + ". SHOW VIEWS lists those that exist.");
  }

  private static GridException refusal(GridName name, String why) {
    return new GridException("Cannot create view " + name.path() + ": " + why + ".");
  }

  /**
   * Plans SHOW VIEWS for a grid's namespace. Like Spark's own SHOW VIEWS, the result includes the
   * session's temporary views.
   */
  private Optional<LogicalPlan> list(ShowViews show) {
    List<String> inNamespace =
        new ArrayList<>(GridParser.nameIn(show.namespace()).orElse(List.of()));
    // SessionNames resolves the names of objects and not of namespaces. Appending a placeholder
    // name and resolving the result gives the namespace's catalog and full name.
    inNamespace.add("view");
    return names
        .inGrid(inNamespace)
        .map(
            name -> {
              String[] namespace = name.identifier().namespace();
              SessionCatalog session = names.spark().sessionState().catalog();
              String pattern = show.pattern().isDefined() ? show.pattern().get() : "*";
              List<Row> rows = new ArrayList<>();
              PlanTraversal.listOf(
                      StringUtils.filterPattern(
                          ScalaBridge.toScala(name.tables().namesOf(VIEW, namespace)), pattern))
                  .forEach(
                      view ->
                          rows.add(RowFactory.create(String.join(".", namespace), view, false)));
              PlanTraversal.listOf(session.listLocalTempViews(pattern))
                  .forEach(view -> rows.add(RowFactory.create("", view.table(), true)));
              return resultOf(show, rows);
            });
  }
}
