package io.gridrdd.internal.rdd;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.feed.ChangeBatch;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.read.TypedScan;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.DeterministicLevel;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The RDD that reads one {@link ChangeBatch}: the changes of a region between two positions of its
 * change feed. It has one partition for each part of the batch, and gets the batch from its planner
 * when Spark first asks for the partitions.
 */
public final class ChangesRdd<T> extends RDD<T> implements RegionSource {
  private static final long serialVersionUID = 1L;

  /** How a task turns its part of the batch into elements. */
  public interface Reader<T> extends Serializable {
    Iterator<T> read(PlannedRegion region, ChangeBatch.Part part, boolean isResync, SparkTask task);
  }

  private record ChangesPartition(int index, ChangeBatch.Part part) implements Partition {
    @Override
    public int hashCode() {
      return index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ChangesPartition partition && index == partition.index;
    }
  }

  private final transient Supplier<ChangeBatch> planner;
  private final Reader<T> reader;
  private final SparkJob job;
  private @Nullable PlannedRegion region;
  private boolean isResync;

  public ChangesRdd(
      SparkContext spark, Supplier<ChangeBatch> planner, Reader<T> reader, Class<?> elementClass) {
    super(spark, ScalaBridge.toScala(List.of()), ScalaBridge.tagOf(elementClass));
    this.planner = planner;
    this.reader = reader;
    job = SparkJob.in(spark);
    setName("GridRDD changes");
  }

  /**
   * Returns an RDD of either the upserts or the deletes of a batch, as Java objects.
   *
   * @param deletes true for the keys of the deleted entries; false for a Tuple2 of the key and the
   *     value of each entry that was created or changed
   */
  public static <T> ChangesRdd<T> ofObjects(
      SparkContext spark, Supplier<ChangeBatch> planner, ReadSpec spec, boolean deletes) {
    return new ChangesRdd<>(
        spark,
        planner,
        (region, part, unused, task) ->
            objectsOf(new ReadPlan(spec, region, null), part, deletes, task),
        deletes ? requireNonNull(spec.type().keyClass()) : Tuple2.class);
  }

  @SuppressWarnings("unchecked") // T follows from whether the deletes are wanted.
  private static <T> Iterator<T> objectsOf(
      ReadPlan plan, ChangeBatch.Part part, boolean deletes, SparkTask task) {
    TypedScan<Object, Object> scan = TypedScan.ofChanges(plan, part.split(), part.windows(), task);
    task.onEnd(scan::close);
    return new AbstractIterator<>() {
      @Override
      protected @Nullable T computeNext() {
        task.checkRunning();
        if (!scan.advanceToChange(deletes)) {
          return endOfData();
        }
        task.addRecordsRead(1);
        return (T) (deletes ? scan.key() : new Tuple2<>(scan.key(), scan.value()));
      }
    };
  }

  @Override
  public Partition[] getPartitions() {
    ChangeBatch batch = planner.get();
    region = batch.region();
    isResync = batch.isResync();
    return IntStream.range(0, batch.parts().size())
        .mapToObj(i -> new ChangesPartition(i, batch.parts().get(i)))
        .toArray(Partition[]::new);
  }

  @Override
  public PlannedRegion region() {
    partitions();
    return requireNonNull(region);
  }

  @Override
  public scala.collection.immutable.List<String> getPreferredLocations(Partition partition) {
    return ScalaBridge.toScala(
        ExecutorHosts.preferredFor(
            ((ChangesPartition) partition).part().split().server(), context()));
  }

  /**
   * Tells Spark that a retried task may return its rows in another order. {@link
   * ScanRdd#getOutputDeterministicLevel} explains why Spark must know.
   */
  @Override
  public scala.Enumeration.Value getOutputDeterministicLevel() {
    return DeterministicLevel.UNORDERED();
  }

  @Override
  public scala.collection.Iterator<T> compute(Partition partition, TaskContext context) {
    return ScalaBridge.toScala(
        reader.read(
            requireNonNull(region),
            ((ChangesPartition) partition).part(),
            isResync,
            new SparkTask(context, job)));
  }
}
