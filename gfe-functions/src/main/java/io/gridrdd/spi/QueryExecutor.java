package io.gridrdd.spi;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.geode.cache.Region;

/**
 * An extension that runs on the servers and takes over the filter of a scan, and optionally its
 * projection. Use one when you can find the matches faster than a scan can. This one answers {@code
 * id = ?} in a region whose keys are the ids:
 *
 * <pre>{@code
 * public final class OrderById implements QueryExecutor {
 *   public Optional<Plan> plan(Query query) {
 *     if (!query.regionPath().equals("/orders") || query.filter().size() != 1) {
 *       return Optional.empty();
 *     }
 *     Term term = query.filter().get(0);
 *     if (!term.field().equals("id") || term.operator() != Operator.EQUAL) {
 *       return Optional.empty();
 *     }
 *     Object key = term.values().get(0);
 *     return Optional.of(
 *         bucket -> bucket.containsKey(key) ? List.of(new Match(key, Optional.empty())) : List.of());
 *   }
 * }
 * }</pre>
 *
 * <p>Name the class in its jar's {@code META-INF/services/io.gridrdd.spi.QueryExecutor}, and deploy
 * that jar after GridRDD's. It needs a public constructor without parameters. One instance serves
 * all scans on a server, so it must be thread-safe.
 *
 * <p>An executor is offered only scans that return rows and whose whole condition is comparisons
 * joined by AND. It is offered none while the servers have a PostProcessor. GridRDD does not test
 * the matches again, so a wrong answer here is a wrong result.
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
   * One comparison of a field with constants. As in SQL, a null field passes only {@code IS_NULL}.
   *
   * @param field the names that lead to the field from the entry's value, joined by dots
   * @param operator the comparison to make
   * @param values the constants: none for a test of null, any number for {@code IN}, and otherwise
   *     one. A number may be of another class than the field, such as a Long for an int.
   */
  record Term(String field, Operator operator, List<Object> values) {}

  /**
   * A scan that is offered to an executor.
   *
   * @param regionPath the region's full path, such as {@code /orders}
   * @param filter the terms that must all hold; empty if the scan has no condition
   * @param fields the top-level fields that the scan needs, or empty if it needs the whole value
   */
  record Query(String regionPath, List<Term> filter, Optional<Set<String>> fields) {}

  /**
   * An entry that passes the filter. A match whose key has no value in the bucket is ignored.
   *
   * @param key the entry's key, as the region holds it
   * @param fields the values of the fields that the scan needs, or empty to send the stored value.
   *     Each must be a string, number, boolean, date or time; an object of your own class fails the
   *     scan.
   */
  record Match(Object key, Optional<Map<String, Object>> fields) {}

  /** An executor's way to answer one query, a bucket at a time. */
  @FunctionalInterface
  interface Plan {
    /**
     * Returns every entry of a bucket that passes the filter, each exactly once. It may be called
     * more than once for the same bucket. If it throws, the scan fails with a {@link
     * io.gridrdd.GridException} that quotes the exception.
     *
     * @param bucket this server's copy of one bucket, or the whole region if it is not partitioned
     */
    Collection<Match> run(Region<?, ?> bucket);
  }

  /**
   * Returns a plan for a query, or an empty Optional to leave the query to the next executor or to
   * GridRDD. It is called again for each page of a scan, so it should be quick. If it throws, the
   * scan fails with a {@link io.gridrdd.GridException} that quotes the exception.
   */
  Optional<Plan> plan(Query query);
}
