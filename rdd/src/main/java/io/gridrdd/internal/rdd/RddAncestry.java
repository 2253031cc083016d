package io.gridrdd.internal.rdd;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.write.PriorRead;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.Dependency;
import org.apache.spark.MapOutputTrackerMaster;
import org.apache.spark.NarrowDependency;
import org.apache.spark.Partition;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.rdd.ParallelCollectionRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.execution.datasources.v2.DataSourceRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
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

  private final SparkContext spark;
  private final List<RDD<?>> rdds;

  private RddAncestry(SparkContext spark, List<RDD<?>> roots, Class<?> followed) {
    this.spark = spark;
    rdds =
        ImmutableList.copyOf(
            Traverser.<RDD<?>>forGraph(child -> parentsOf(child, followed)).breadthFirst(roots));
  }

  /** Collects the RDD and all its ancestors. */
  public static RddAncestry of(RDD<?> rdd) {
    return of(rdd.context(), List.of(rdd));
  }

  /** Collects several RDDs and all their ancestors. */
  public static RddAncestry of(SparkContext spark, List<RDD<?>> roots) {
    return new RddAncestry(spark, roots, Dependency.class);
  }

  /** Collects the RDD and the ancestors that its own tasks compute, stopping at each shuffle. */
  public static RddAncestry withinStage(RDD<?> rdd) {
    return new RddAncestry(rdd.context(), List.of(rdd), NarrowDependency.class);
  }

  private static List<RDD<?>> parentsOf(RDD<?> rdd, Class<?> followed) {
    return Streams.stream(ScalaBridge.toJava(rdd.dependencies().iterator()))
        .filter(followed::isInstance)
        .<RDD<?>>map(Dependency::rdd)
        .toList();
  }

  private static Stream<RegionSource> sourceOf(RDD<?> rdd) {
    return rdd instanceof DataSourceRDD ? tableScanOf(rdd) : sourceIn(Stream.of(rdd));
  }

  /** Counts the scans and lookups that read this region. */
  public long readsOf(PlannedRegion region) {
    return rdds.stream()
        .flatMap(RddAncestry::sourceOf)
        .filter(source -> source.region().isSameRegion(region))
        .count();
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
      throw RddErrors.unsupportedSpark("tell which regions this job reads", e);
    }
  }

  /**
   * Returns the reads that the objects of a write may come from. Objects can have left Spark and
   * come back, so this includes reads that the lineage does not show.
   *
   * @param target the region to write, just opened, if the driver knows it
   */
  List<PriorRead> readsOfObjects(@Nullable PlannedRegion target) {
    List<PriorRead> inputs = inputs(target, true);
    boolean isHidden =
        isCheckpointed() || rdds.stream().anyMatch(ParallelCollectionRDD.class::isInstance);
    ApplicationReads application = ApplicationReads.of(spark);
    List<PriorRead> reads = new ArrayList<>(inputs);
    application.latest().stream()
        .filter(read -> isCheckpointed() || (isHidden && read.spec() != null))
        .forEach(reads::add);
    // Objects that are computed only from reads of the region have what those reads gave them.
    application.partial().stream()
        .filter(
            read ->
                isHidden
                    || inputs.stream()
                        .noneMatch(
                            input ->
                                input.spec() != null && input.region().isSameRegion(read.region())))
        .forEach(reads::add);
    return reads;
  }

  /** Returns the reads that the rows of a DataFrame may come from. */
  public List<PriorRead> readsOfRows(PlannedRegion target) {
    List<PriorRead> reads = new ArrayList<>(inputs(target, false));
    if (isCheckpointed()) {
      reads.addAll(ApplicationReads.of(spark).latest());
      reads.addAll(ApplicationReads.of(spark).partial());
    }
    return reads;
  }

  /** Spark drops the lineage of a checkpointed RDD, so any read may have been its ancestor. */
  private boolean isCheckpointed() {
    return rdds.stream().anyMatch(RDD::isCheckpointed);
  }

  /**
   * Returns the scans and lookups. One that the write's own jobs will run begins now, however long
   * ago it was planned. One whose result Spark may have kept began when it was planned.
   */
  private List<PriorRead> inputs(@Nullable PlannedRegion target, boolean areObjects) {
    Set<RDD<?>> kept =
        new HashSet<>(of(spark, rdds.stream().flatMap(RddAncestry::keptResults).toList()).rdds);
    List<PriorRead> reads = new ArrayList<>();
    for (RDD<?> rdd : rdds) {
      sourceOf(rdd)
          .forEach(
              source ->
                  reads.add(
                      new PriorRead(
                          kept.contains(rdd) ? source.region() : asOfNow(source.region(), target),
                          source instanceof TypedSource typed
                              ? typed.spec().withoutCondition()
                              : null,
                          PriorRead.Link.INPUT,
                          areObjects ? source.columns() : null)));
    }
    return reads;
  }

  private static Stream<RDD<?>> keptResults(RDD<?> rdd) {
    if (!rdd.getStorageLevel().equals(StorageLevel.NONE())) {
      return Stream.of(rdd);
    }
    MapOutputTrackerMaster shuffles = (MapOutputTrackerMaster) SparkEnv.get().mapOutputTracker();
    return Streams.stream(ScalaBridge.toJava(rdd.dependencies().iterator()))
        .filter(
            parent ->
                parent instanceof ShuffleDependency<?, ?, ?> shuffle
                    && shuffles.containsShuffle(shuffle.shuffleId()))
        .<RDD<?>>map(Dependency::rdd);
  }

  private static PlannedRegion asOfNow(PlannedRegion read, @Nullable PlannedRegion target) {
    if (target == null) {
      return read.withLayout(new RegionClient(read, TaskHooks.NONE).refresh(read.layout()));
    }
    return read.isSameRegion(target) ? target : read;
  }

  /** Returns the projected reads that the elements may come from, without contacting the grid. */
  List<ReadSpec> projectedSpecs() {
    Stream<ReadSpec> hidden =
        isCheckpointed()
            ? ApplicationReads.of(spark).partial().stream().map(read -> requireNonNull(read.spec()))
            : Stream.of();
    return Stream.concat(
            rdds.stream()
                .filter(TypedSource.class::isInstance)
                .map(rdd -> ((TypedSource) rdd).spec()),
            hidden)
        .filter(ReadSpec::isProjected)
        .toList();
  }
}
