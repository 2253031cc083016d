package io.gridrdd.samples;

import io.gridrdd.internal.condition.Operator;
import io.gridrdd.spi.QueryExecutor;
import io.gridrdd.spi.QueryExecutor.Match;
import io.gridrdd.spi.QueryExecutor.Term;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * An example {@link QueryExecutor} for the region "shops", whose keys have the form
 * "country:number". It evaluates the condition {@code country = ?} on the keys alone, and declines
 * every other scan. To use it, deploy it to the servers in a jar that lists it in {@code
 * META-INF/services/io.gridrdd.spi.QueryExecutor}.
 */
public final class PrefixedKeysExecutor implements QueryExecutor {
  @Override
  public Optional<Plan> plan(Query query) {
    // Spark adds "country IS NOT NULL" to an equality, which already implies it.
    List<Term> terms =
        query.filter().stream()
            .filter(
                term ->
                    !(term.field().equals("country") && term.operator() == Operator.IS_NOT_NULL))
            .toList();
    if (!query.regionPath().equals("/shops")
        || terms.size() != 1
        || !terms.get(0).field().equals("country")
        || terms.get(0).operator() != Operator.EQUAL) {
      return Optional.empty();
    }
    Object country = terms.get(0).values().get(0);
    // If the scan wants no field but the country, the server does not have to read the value.
    Optional<Map<String, Object>> fields =
        query
            .fields()
            .filter(Set.of("country")::containsAll)
            .map(unused -> Map.of("country", country));
    return Optional.of(
        bucket ->
            bucket.keySet().stream()
                .filter(key -> key.toString().startsWith(country + ":"))
                .map(key -> new Match(key, fields))
                .toList());
  }
}
