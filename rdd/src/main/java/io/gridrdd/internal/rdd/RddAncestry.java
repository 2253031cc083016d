package io.gridrdd.internal.rdd;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.read.ReadSpec;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.Dependency;
import org.apache.spark.NarrowDependency;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.execution.datasources.v2.DataSourceRDD;
import scala.Option;

/**
 * Finds the region reads that an RDD is computed from, by walking its dependencies. A write uses
 * this to learn whether its input reads the region that it writes.
 *
 * <p>A DataFrame's RDD leads to its table scans in the same way, whatever views or caches lie
 * between. Broadcasts and scalar subqueries are not found, and need not be: Spark computes them
 * once, before the tasks that use them.
 */
public final class RddAncestry {
  /**
   * The projected reads that each application has planned, one for each region, class and set of
   * fields.
   */
  private static final Map<SparkContext, Map<List<Object>, ProjectedRead>> PLANNED_SELECTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final SparkContext spark;
  private final List<RDD<?>> rdds;

  private RddAncestry(RDD<?> rdd, Class<?> followed) {
    spark = rdd.context();
    rdds =
        ImmutableList.copyOf(
            Traverser.<RDD<?>>forGraph(child -> parentsOf(child, followed)).breadthFirst(rdd));
  }

  /** Collects the RDD and all its ancestors. */
  public static RddAncestry of(RDD<?> rdd) {
    return new RddAncestry(rdd, Dependency.class);
  }

  /** Collects the RDD and the ancestors that its own tasks compute, stopping at each shuffle. */
  public static RddAncestry withinStage(RDD<?> rdd) {
    return new RddAncestry(rdd, NarrowDependency.class);
  }

  private static List<RDD<?>> parentsOf(RDD<?> rdd, Class<?> followed) {
    return Streams.stream(ScalaBridge.toJava(rdd.dependencies().iterator()))
        .filter(followed::isInstance)
        .<RDD<?>>map(Dependency::rdd)
        .toList();
  }

  /** Returns the region of each scan and lookup. This plans any that are not planned yet. */
  public List<PlannedRegion> regionsRead() {
    return rdds.stream()
        .flatMap(rdd -> rdd instanceof DataSourceRDD ? tableScanOf(rdd) : sourceIn(Stream.of(rdd)))
        .map(RegionSource::region)
        .toList();
  }

  /** Counts the scans and lookups that read this region. */
  public long readsOf(PlannedRegion region) {
    return regionsRead().stream().filter(read -> areSameRegion(read, region)).count();
  }

  private static Stream<RegionSource> tableScanOf(RDD<?> scan) {
    return sourceIn(Stream.of(scan.partitions()).flatMap(RddAncestry::inputPartitionsOf));
  }

  private static Stream<RegionSource> sourceIn(Stream<?> candidates) {
    return candidates.filter(RegionSource.class::isInstance).map(RegionSource.class::cast).limit(1);
  }

  /**
   * Returns the input partitions behind a partition of Spark's {@code DataSourceRDD}. It uses
   * reflection because the accessor varies: Spark 4.0 has {@code inputPartitions}, a Seq, and Spark
   * 4.3 has {@code inputPartition}.
   */
  private static Stream<?> inputPartitionsOf(Partition partition) {
    try {
      Method accessor;
      try {
        accessor = partition.getClass().getMethod("inputPartition");
      } catch (NoSuchMethodException olderSpark) {
        accessor = partition.getClass().getMethod("inputPartitions");
      }
      Object inputPartitions = accessor.invoke(partition);
      scala.collection.Iterator<?> items =
          inputPartitions instanceof Option<?> one
              ? one.iterator()
              : ((scala.collection.Iterable<?>) inputPartitions).iterator();
      return Streams.stream(ScalaBridge.toJava(items));
    } catch (ReflectiveOperationException e) {
      throw new GridException(
          "Cannot tell which regions this job reads, as this version of Spark is not supported. Use"
              + " one that GridRDD's manual lists.",
          e);
    }
  }

  /** Returns the projected reads that the elements may come from, and plans them if necessary. */
  public List<ProjectedRead> projectedReads() {
    return Stream.concat(
            projectedSources().map(source -> new ProjectedRead(source.spec(), source.region())),
            behindCheckpoints())
        .toList();
  }

  /** Returns the specs of the {@link #projectedReads}, without contacting the grid. */
  List<ReadSpec> projectedSpecs() {
    return Stream.concat(
            projectedSources().map(TypedSource::spec), behindCheckpoints().map(ProjectedRead::spec))
        .toList();
  }

  private Stream<TypedSource> projectedSources() {
    return rdds.stream()
        .filter(TypedSource.class::isInstance)
        .map(TypedSource.class::cast)
        .filter(source -> source.spec().isProjected());
  }

  /**
   * Returns the projected reads that a checkpoint may hide. Spark drops the lineage of a
   * checkpointed RDD. So if any of the collected RDDs is checkpointed, this returns every projected
   * read that the application has planned, since any of those reads may have been an ancestor.
   */
  private Stream<ProjectedRead> behindCheckpoints() {
    return rdds.stream().anyMatch(RDD::isCheckpointed)
        ? PLANNED_SELECTS.getOrDefault(spark, Map.of()).values().stream()
        : Stream.of();
  }

  /** Records a projected read when it is planned, in case a checkpoint hides it later. */
  static void notePlanned(SparkContext spark, ReadSpec spec, PlannedRegion region) {
    if (spec.isProjected()) {
      PLANNED_SELECTS
          .computeIfAbsent(spark, unused -> new ConcurrentHashMap<>())
          .put(
              List.of(region.toString(), spec.type().valueClass(), spec.projection()),
              new ProjectedRead(spec, region));
    }
  }

  /**
   * Returns true if both refer to the same region. Members are compared as well as locators,
   * because one cluster can be configured twice with different locator addresses.
   */
  static boolean areSameRegion(PlannedRegion first, PlannedRegion second) {
    return first.path().equals(second.path())
        && (first.grid().isSameCluster(second.grid())
            || !Collections.disjoint(first.layout().members(), second.layout().members()));
  }
}
