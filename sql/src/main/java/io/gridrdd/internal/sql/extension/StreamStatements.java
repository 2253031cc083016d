package io.gridrdd.internal.sql.extension;

import io.gridrdd.GridException;
import io.gridrdd.internal.sql.catalog.MetadataStore;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.DropTable;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/** Plans CREATE STREAM TABLE, and the DROP TABLE of a stream table. */
record StreamStatements(SessionNames names, ParserInterface parser) {
  private static final MetadataStore.Kind VIEW = MetadataStore.Kind.VIEW;

  /**
   * Plans CREATE STREAM TABLE, and refuses SnappyData's STREAMING commands. Returns nothing for any
   * other statement.
   */
  Optional<LogicalPlan> planCreate(Tokens tokens) throws ParseException {
    if (tokens.is(0, "STREAMING")) {
      throw new GridException(
          "There is no streaming context to start or stop. Start each query with writeStream(), and"
              + " stop it by itself.");
    }
    if (!tokens.is(0, "CREATE", "STREAM", "TABLE")) {
      return Optional.empty();
    }
    int start = tokens.skip(3, "IF", "NOT", "EXISTS");
    int afterName = tokens.afterName(start);
    int using = tokens.is(afterName, "(") ? tokens.afterBrackets(afterName) : afterName;
    int end = tokens.is(using + 2, "OPTIONS", "(") ? tokens.afterBrackets(using + 3) : using + 2;
    if (!tokens.is(using, "USING") || end != tokens.size()) {
      throw malformed();
    }
    String typedName = tokens.originalText(start, afterName);
    GridName name =
        names
            .inGrid(PlanTraversal.listOf(parser.parseMultipartIdentifier(typedName)))
            .orElseThrow(
                () ->
                    new GridException(
                        "Cannot create stream table "
                            + typedName
                            + ": it is not in GridRDD's catalog. Name it as grid.<table>."));
    StreamTable table =
        new StreamTable(
            textAt(tokens, using + 1, using + 2).toLowerCase(Locale.ROOT),
            using == afterName
                ? ""
                : parser.parseTableSchema(tokens.originalText(afterName + 1, using - 1)).toDDL(),
            optionsIn(tokens, using + 4, end - 1),
            tokens.originalText(0, end));
    return Optional.of(
        CatalogCommand.plan(
            "CREATE STREAM TABLE " + name.toSql(), () -> create(name, table, start > 3)));
  }

  private static GridException malformed() {
    return new GridException(
        "Cannot parse the statement. Write CREATE STREAM TABLE name (columns) USING source OPTIONS"
            + " (name 'value', ...).");
  }

  private Map<String, String> optionsIn(Tokens tokens, int from, int to) throws ParseException {
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int position = from; position < to; ) {
      int afterKey = tokens.afterName(position);
      int value = tokens.skip(afterKey, "=");
      if (value >= to || (value + 1 < to && !tokens.is(value + 1, ","))) {
        throw malformed();
      }
      String key = textAt(tokens, position, afterKey);
      MetadataStore.checkNotSecret(key, "a stream table");
      if (options.put(key, textAt(tokens, value, value + 1)) != null) {
        throw new GridException("Option " + key + " is given twice. Remove one.");
      }
      position = value + 2;
    }
    return options;
  }

  /**
   * Returns the value of a string literal, or else the text of a name or a number without any
   * backquotes.
   */
  private String textAt(Tokens tokens, int from, int to) throws ParseException {
    String typed = tokens.originalText(from, to);
    return typed.matches("(?s)['\"].*") && parser.parseExpression(typed) instanceof Literal text
        ? String.valueOf(text.value())
        : typed.replace("`", "");
  }

  private void create(GridName name, StreamTable table, boolean mayExist) {
    name.tables().checkNamespaceOf(name.identifier());
    boolean isTaken = name.tables().exists(name.identifier()) || name.find(VIEW).isPresent();
    if (!isTaken) {
      // The stream is loaded only to validate its options.
      table.load(names.spark(), name.tables().options());
    }
    if ((isTaken || !name.tables().store(VIEW, name.identifier(), table.toEntry(), false))
        && !mayExist) {
      throw new GridException(
          "Cannot create stream table "
              + name.path()
              + ": a table or a view has that name. Drop it, or choose another.");
    }
  }

  Optional<LogicalPlan> planDrop(DropTable drop) {
    return GridParser.nameIn(drop.child())
        .flatMap(names::relationInGrid)
        .filter(name -> name.find(VIEW).flatMap(StreamTable::of).isPresent())
        .map(
            name ->
                CatalogCommand.plan(
                    "DROP TABLE " + name.toSql(),
                    () -> name.tables().store().remove(VIEW, name.path())));
  }
}
