package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.InList;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.spi.QueryExecutor;
import io.gridrdd.spi.QueryExecutor.Term;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.geode.internal.classloader.ClassPathLoader;

/** Offers a scan to the deployed {@link QueryExecutor}s. */
final class DeployedExecutors {
  private record Loaded(List<?> deployments, List<QueryExecutor> executors) {}

  private static volatile Loaded loaded = new Loaded(List.of(""), List.of());

  private DeployedExecutors() {}

  private static List<QueryExecutor> deployed() {
    List<?> deployments =
        ClassPathLoader.getLatest().getJarDeploymentService().listDeployed().stream()
            .map(jar -> jar.getFileName() + jar.getDeployedTime() + jar.getFile())
            .toList();
    Loaded known = loaded;
    if (!known.deployments().equals(deployments)) {
      known =
          new Loaded(
              deployments,
              ServiceLoader.load(QueryExecutor.class, ClassPathLoader.getLatestAsClassLoader())
                  .stream()
                  .map(ServiceLoader.Provider::get)
                  .toList());
      loaded = known;
    }
    return known.executors();
  }

  static Optional<QueryExecutor.Plan> plan(String region, Selection selection) {
    List<QueryExecutor> executors = deployed();
    if (executors.isEmpty()
        || !selection.parameterSets().isEmpty()
        || !(selection.output() instanceof ScanOutput.Rows rows)) {
      return Optional.empty();
    }
    List<Optional<Term>> terms =
        selection.condition().conjuncts().stream().map(DeployedExecutors::termOf).toList();
    if (terms.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    QueryExecutor.Query query =
        new QueryExecutor.Query(
            region,
            terms.stream().flatMap(Optional::stream).toList(),
            rows.projection().isWhole()
                ? Optional.empty()
                : Optional.of(Set.copyOf(rows.projection().fields().keySet())));
    return executors.stream().flatMap(executor -> executor.plan(query).stream()).findFirst();
  }

  private static Optional<Term> termOf(Condition condition) {
    if (condition instanceof Condition.Compare compare
        && compare.right() instanceof Operand.Literal literal
        && literal.value() != null) {
      return term(
          compare.left(),
          QueryExecutor.Operator.valueOf(compare.operator().name()),
          List.of(literal.value()));
    }
    if (condition instanceof Condition.In in
        && in.list() instanceof Operand.Literal literal
        && literal.value() instanceof InList inList) {
      return term(in.operand(), QueryExecutor.Operator.IN, List.copyOf(inList.values()));
    }
    if (condition instanceof Condition.Not not && not.child() instanceof Condition.IsNull isNull) {
      return term(isNull.operand(), QueryExecutor.Operator.IS_NOT_NULL, List.of());
    }
    return condition instanceof Condition.IsNull isNull
        ? term(isNull.operand(), QueryExecutor.Operator.IS_NULL, List.of())
        : Optional.empty();
  }

  private static Optional<Term> term(
      Operand operand, QueryExecutor.Operator operator, List<Object> values) {
    return operand instanceof Operand.Field field
            && field.root() == Operand.Root.VALUE
            && !field.path().isEmpty()
            && field.enumNames().isEmpty()
            && field.reading() != Operand.Reading.COMPUTED
        ? Optional.of(
            new Term(
                field.path().stream().map(Object::toString).collect(Collectors.joining(".")),
                operator,
                values))
        : Optional.empty();
  }
}
