package io.gridrdd.samples;

import io.gridrdd.spi.QueryExecutor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A server-side extension for a region whose keys are "country:number". It answers {@code country =
 * ?} from the keys, without reading a value. Deploy it in a jar that names it in {@code
 * META-INF/services/io.gridrdd.spi.QueryExecutor}.
 */
public final class PrefixedKeysExecutor implements QueryExecutor {
  @Override
  public Optional<Plan> plan(Query query) {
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
    // If no other field is wanted, the key has the whole answer.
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
