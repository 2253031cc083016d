package io.gridrdd.internal.sql.extension;

import io.gridrdd.GridException;
import io.gridrdd.internal.sql.catalog.BucketFunction;
import io.gridrdd.internal.sql.catalog.MetadataStore;
import io.gridrdd.internal.sql.function.StoredFunction;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.schema.SparkTypes;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.DropFunction;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.DataType;

/** Plans CREATE FUNCTION and DROP FUNCTION for a grid's functions. */
record FunctionStatements(SessionNames names, ParserInterface parser) {
  private static final String USAGE =
      "Write CREATE FUNCTION name AS class RETURNS type USING JAR 'path'.";

  /**
   * Plans {@code CREATE [OR REPLACE] FUNCTION [IF NOT EXISTS] name AS class [RETURNS type] [USING
   * JAR 'path']}. Returns nothing for any other statement, such as one that defines a function with
   * a SQL body.
   */
  Optional<LogicalPlan> planCreate(Tokens tokens) throws ParseException {
    int functionWord = tokens.skip(1, "OR", "REPLACE");
    int start = tokens.skip(functionWord + 1, "IF", "NOT", "EXISTS");
    int asWord = tokens.afterName(start);
    if (!tokens.is(0, "CREATE")
        || !tokens.is(functionWord, "FUNCTION")
        || !tokens.is(asWord, "AS")
        || asWord + 1 == tokens.size()) {
      return Optional.empty();
    }
    int afterClass = tokens.find(asWord + 2, "RETURNS", "USING");
    while (tokens.is(afterClass - 1, ".")) {
      afterClass = tokens.find(afterClass + 1, "RETURNS", "USING");
    }
    int usingWord = tokens.find(afterClass, "USING");
    String typedName = tokens.originalText(start, asWord);
    Optional<GridName> name =
        names.inGrid(PlanTraversal.listOf(parser.parseMultipartIdentifier(typedName)));
    if (name.isEmpty()) {
      if (tokens.is(afterClass, "RETURNS")) {
        throw new GridException(
            "Cannot create function "
                + typedName
                + ": RETURNS is for functions in GridRDD's catalog. Name it as grid.<function>, or"
                + " set spark.sql.defaultCatalog.");
      }
      return Optional.empty();
    }
    String typedClass = tokens.originalText(asWord + 1, afterClass);
    String className =
        typedClass.matches("(?s)['\"].*") ? textOf(typedClass) : typedClass.replace("`", "");
    DataType returns =
        tokens.is(afterClass, "RETURNS")
            ? typeOf(tokens.originalText(afterClass + 1, usingWord))
            : null;
    if (usingWord < tokens.size()
        && (!tokens.is(usingWord + 1, "JAR") || usingWord + 3 != tokens.size())) {
      throw new GridException(
          String.format(
              "Cannot create function %s: it can use one jar, and nothing else. %s",
              typedName, USAGE));
    }
    String jar =
        usingWord < tokens.size()
            ? textOf(tokens.originalText(usingWord + 2, tokens.size()))
            : null;
    return Optional.of(
        CatalogCommand.plan(
            "CREATE FUNCTION " + name.get().toSql(),
            () ->
                create(
                    name.get(),
                    () ->
                        StoredFunction.declare(
                            names.spark().sparkContext(),
                            name.get().identifier().name(),
                            className,
                            returns,
                            jar),
                    functionWord > 1,
                    start > functionWord + 1)));
  }

  private String textOf(String literal) throws ParseException {
    if (parser.parseExpression(literal) instanceof Literal text
        && text.value() != null
        && SparkTypes.isText(text.dataType())) {
      return text.value().toString();
    }
    throw new GridException("Expected a string in quotes, but found " + literal + ". " + USAGE);
  }

  /**
   * Parses the type after RETURNS. A bare DECIMAL becomes DECIMAL(38,18), because Spark's default
   * has a scale of 0 and would round the function's results.
   */
  private DataType typeOf(String typed) throws ParseException {
    return parser.parseDataType(
        typed.matches("(?i)decimal|numeric")
            ? "decimal(38,18)"
            : typed
                .replaceFirst("(?i)^(clob|(var)?char\\s*\\(.*)$", "string")
                .replaceFirst("(?i)^blob$", "binary"));
  }

  private void create(
      GridName name, Supplier<StoredFunction> declared, boolean replaces, boolean mayExist) {
    String function = name.identifier().name();
    name.tables().options().checkWritable("create function " + function);
    name.tables().checkNamespaceOf(name.identifier());
    if (function.equalsIgnoreCase(BucketFunction.NAME)
        || FunctionRegistry.builtin().functionExists(new FunctionIdentifier(function))) {
      throw new GridException(
          "Cannot create function "
              + function
              + ": a built-in function has that name, and would be called instead. Choose another"
              + " name.");
    }
    if (!name.tables()
            .store(MetadataStore.Kind.FUNCTION, name.identifier(), declared.get().entry(), replaces)
        && !mayExist) {
      throw new GridException(
          "Cannot create function " + function + ": it exists. Use CREATE OR REPLACE FUNCTION.");
    }
  }

  Optional<LogicalPlan> planDrop(DropFunction drop) {
    return GridParser.nameIn(drop.child())
        .flatMap(names::inGrid)
        .map(
            name ->
                CatalogCommand.plan(
                    "DROP FUNCTION " + name.toSql(), () -> drop(name, drop.ifExists())));
  }

  private static void drop(GridName name, boolean mayBeMissing) {
    if (!name.tables().store().remove(MetadataStore.Kind.FUNCTION, name.path()) && !mayBeMissing) {
      throw new GridException(
          "Cannot drop function "
              + name.identifier().name()
              + ": there is none. SHOW USER FUNCTIONS lists those that exist.");
    }
  }
}
