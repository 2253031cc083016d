package io.gridrdd.internal.sql.extension;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.sql.plan.PlanTraversal;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.AnalyzeColumn;
import org.apache.spark.sql.catalyst.plans.logical.AnalyzeTable;
import org.apache.spark.sql.catalyst.plans.logical.DropFunction;
import org.apache.spark.sql.catalyst.plans.logical.DropTable;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.jspecify.annotations.Nullable;

/**
 * Wraps Spark's parser. A statement that is not about a grid reaches Spark's parser untouched. The
 * wrapper is a dynamic proxy, because the methods of {@link ParserInterface} differ between Spark
 * versions.
 */
public final class GridParser implements InvocationHandler {
  private final SessionNames names;
  private final ParserInterface spark;

  private GridParser(SessionNames names, ParserInterface spark) {
    this.names = names;
    this.spark = spark;
  }

  public static ParserInterface around(SessionNames names, ParserInterface spark) {
    return (ParserInterface)
        Proxy.newProxyInstance(
            GridParser.class.getClassLoader(),
            new Class<?>[] {ParserInterface.class},
            new GridParser(names, spark));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    try {
      // From Spark 4.1 on, there is also parsePlanWithParameters.
      return method.getName().startsWith("parsePlan")
          ? parsePlan(method, arguments)
          : method.invoke(spark, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private LogicalPlan parsePlan(Method method, Object[] arguments)
      throws ParseException, ReflectiveOperationException {
    Tokens tokens = new Tokens((String) arguments[0]);
    FunctionStatements functions = new FunctionStatements(names, spark);
    StreamStatements streams = new StreamStatements(names, spark);
    Optional<LogicalPlan> unknownToSpark =
        tokens.isAny(1, "STREAM") || tokens.is(0, "STREAMING")
            ? streams.planCreate(tokens)
            : functions.planCreate(tokens);
    if (unknownToSpark.isPresent()) {
      return unknownToSpark.get();
    }
    Object[] rewritten = arguments.clone();
    rewritten[0] = new TableSyntax(tokens, names, spark).toSparkSql();
    LogicalPlan parsed = (LogicalPlan) method.invoke(spark, rewritten);
    if (parsed instanceof DropFunction drop) {
      return functions.planDrop(drop).orElse(parsed);
    }
    if (parsed instanceof DropTable drop) {
      return streams.planDrop(drop).orElse(parsed);
    }
    if (parsed instanceof AnalyzeTable || parsed instanceof AnalyzeColumn) {
      return planAnalyze(parsed.children().head()).orElse(parsed);
    }
    return new ViewStatements(names, spark).plan(parsed).orElse(parsed);
  }

  /**
   * Plans ANALYZE TABLE as a command that only checks that the table exists. No statistics need to
   * be stored, because each scan asks the servers for the table's size.
   */
  private Optional<LogicalPlan> planAnalyze(LogicalPlan table) {
    return nameIn(table)
        .flatMap(names::relationInGrid)
        .map(
            name ->
                CatalogCommand.plan(
                    "ANALYZE TABLE " + name.toSql(), () -> names.spark().table(name.toSql())));
  }

  /**
   * Returns the parts of the name that an unresolved plan node refers to. The classes of these
   * nodes differ between Spark versions, but each has the name's parts as its first argument.
   */
  static Optional<List<String>> nameIn(LogicalPlan node) {
    return node.children().isEmpty()
            && node.productArity() > 0
            && node.productElement(0) instanceof scala.collection.Seq<?> parts
        ? Optional.of(PlanTraversal.listOf(parts).stream().map(String.class::cast).toList())
        : Optional.empty();
  }
}
