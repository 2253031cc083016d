package io.gridrdd.internal.server.geode;

import io.gridrdd.GridException;
import io.gridrdd.internal.server.QueryResults;
import io.gridrdd.internal.server.ServerStore;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.OqlRequest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.geode.cache.query.QueryException;
import org.apache.geode.cache.query.QueryExecutionLowMemoryException;
import org.apache.geode.cache.query.QueryInvalidException;
import org.apache.geode.cache.query.QueryInvocationTargetException;
import org.apache.geode.cache.query.QueryService;
import org.apache.geode.cache.query.SelectResults;
import org.apache.geode.cache.query.Struct;
import org.apache.geode.cache.query.internal.DefaultQuery;
import org.apache.geode.cache.query.internal.QueryExecutionCanceledException;
import org.apache.geode.cache.query.internal.QueryExecutionContext;
import org.apache.geode.cache.query.types.StructType;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.LocalDataSet;
import org.apache.geode.internal.cache.PartitionedRegion;
import org.apache.geode.pdx.internal.PdxString;
import org.jspecify.annotations.Nullable;

/** Runs OQL with the checks that Geode makes of a client's query. */
final class GeodeQueries {
  private GeodeQueries() {}

  /**
   * Runs a query and writes its results. If {@code region} is not null, the query sees only the
   * given bucket of it.
   */
  static void run(
      InternalCache cache,
      ServerStore store,
      OqlRequest oql,
      @Nullable PartitionedRegion region,
      int bucket,
      QueryResults results) {
    if (cache.getSecurityService().needPostProcess()) {
      throw new GridException(
          "OQL would see values before the server's PostProcessor does. Read the region as a table"
              + " or an RDD.");
    }
    Object[] parameters = oql.parameters().toArray();
    try {
      DefaultQuery query = (DefaultQuery) cache.getLocalQueryService().newQuery(oql.text());
      // Marking the query as a client's keeps the other servers from deserializing PDX values.
      query.setRemoteQuery(true);
      query.getRegionsInQuery(parameters).forEach(path -> store.authorize(path, Access.READ));
      write(execute(cache, query, parameters, region, bucket), cache, results);
    } catch (QueryInvocationTargetException moved) {
      Throwable cause = Objects.requireNonNullElse(moved.getCause(), moved);
      // Geode reports unreachable buckets as a plain QueryException, which is worth a retry.
      boolean isTransient =
          moved.getCause() == null
              || cause.getClass() == QueryException.class
              || store.classify(failed(cause)) == Fault.Kind.TRANSIENT;
      throw isTransient
          ? new Fault(Fault.Kind.TRANSIENT, String.valueOf(cause.getMessage()))
          : failed(cause);
    } catch (QueryExecutionCanceledException | QueryExecutionLowMemoryException cancelled) {
      throw outOfMemory();
    } catch (QueryException | QueryInvalidException e) {
      throw failed(e);
    }
  }

  /**
   * Executes a query with PDX values read as PdxInstances, so that the server needs no class for
   * them.
   */
  private static @Nullable Object execute(
      InternalCache cache,
      DefaultQuery query,
      Object[] parameters,
      @Nullable PartitionedRegion region,
      int bucket)
      throws QueryException {
    Boolean before = cache.getPdxReadSerializedOverride();
    cache.setPdxReadSerializedOverride(true);
    try (QueryWatch unused = new QueryWatch(cache)) {
      return region == null
          ? query.execute(parameters)
          : new LocalDataSet(region, new HashSet<>(Set.of(bucket)))
              .executeQuery(
                  query,
                  new QueryExecutionContext(parameters, cache, query),
                  parameters,
                  new HashSet<>(Set.of(bucket)));
    } finally {
      cache.setPdxReadSerializedOverride(before);
    }
  }

  private static GridException outOfMemory() {
    return new GridException(
        "The server has too little memory for the query's results. Narrow the query, or read the"
            + " region as a table.");
  }

  private static GridException failed(Throwable cause) {
    return new GridException("The query failed: " + cause.getMessage(), cause);
  }

  private static void write(@Nullable Object result, InternalCache cache, QueryResults results) {
    if (!(result instanceof SelectResults<?> rows)) {
      results.add(stored(result));
      return;
    }
    if (rows.getCollectionType().getElementType() instanceof StructType type) {
      results.columns(List.of(type.getFieldNames()));
    }
    int reserved = Limits.transferBytes(GeodeMemory.heapBytes());
    for (Object row : rows) {
      if (results.size() > reserved) {
        // The buffer doubles, and Geode copies the reply if it is relayed.
        if (!GeodeMemory.reserveWorkingMemory(cache, 4L * reserved)) {
          throw outOfMemory();
        }
        reserved *= 2;
      }
      if (row instanceof Struct struct) {
        results.addRow(Stream.of(struct.getFieldValues()).map(GeodeQueries::stored).toList());
      } else {
        results.add(stored(row));
      }
    }
  }

  private static byte[] stored(@Nullable Object value) {
    if (value == null || QueryService.UNDEFINED.equals(value)) {
      return ScalarWriter.toBytes(null);
    }
    return GeodeBucket.stored(
        value instanceof SelectResults<?> nested
            ? new ArrayList<>(nested.asList())
            : value instanceof PdxString ? value.toString() : value);
  }
}
