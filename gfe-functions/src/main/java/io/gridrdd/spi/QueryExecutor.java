package io.gridrdd.spi;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.geode.cache.Region;

/**
 * Takes over the filter, and if it likes the projection, of scans on a server. Deploy its jar after
 * GridRDD's, with its name in {@code META-INF/services/io.gridrdd.spi.QueryExecutor}.
 *
 * <p>It is offered scans for rows whose whole condition is comparisons joined by AND, and none
 * where a PostProcessor is in use. Its answer is trusted. It is asked again for each page, so it
 * should be quick.
 */
public interface QueryExecutor {
  /** The comparisons that a {@link Term} can make. */
  enum Operator {
    EQUAL,
    NOT_EQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    IN,
    IS_NULL,
    IS_NOT_NULL
  }

  /**
   * One comparison, with SQL's meaning: a null field passes only {@code IS_NULL}.
   *
   * @param field a path of field names, joined by dots
   * @param values none, one, or for {@code IN} several; a number may be of another class than the
   *     field's
   */
  record Term(String field, Operator operator, List<Object> values) {}

  /**
   * A scan.
   *
   * @param filter terms that must all hold
   * @param fields the top-level fields that are wanted, unless the whole value is
   */
  record Query(String regionPath, List<Term> filter, Optional<Set<String>> fields) {}

  /**
   * An entry that passes the filter.
   *
   * @param fields its wanted fields, as strings, numbers, booleans, dates and times; or empty, to
   *     have them read from the stored value
   */
  record Match(Object key, Optional<Map<String, Object>> fields) {}

  /** Runs a query on one bucket at a time. */
  @FunctionalInterface
  interface Plan {
    /** All matches in a bucket's local data, or in a replicated region, each once. */
    Collection<Match> run(Region<?, ?> bucket);
  }

  /** A plan for the query, or empty to decline. */
  Optional<Plan> plan(Query query);
}
