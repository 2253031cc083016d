package io.gridrdd.internal.rdd;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.read.BatchLookup;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.read.RowPlacement;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.Access;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableUtils;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Pairs each element of a parent RDD with its matches in a region, keeping the parent's partitions
 * and order. Each task collects its elements into batches for a {@link BatchLookup}.
 */
public final class LookupRdd<T, V> extends RDD<Tuple2<T, List<V>>> implements TypedSource {
  private static final long serialVersionUID = 1L;
  private static final int FIRST_BATCH_SIZE = 2000;
  private static final int MAX_BATCH_GROWTH = 16;
  private static final long MATCH_BYTES_PER_BATCH = 32 << 20;

  /**
   * A shared object may be a large constant, so it is hashed for only so many elements of a batch.
   */
  private static final int WATCHED_ELEMENTS = 64;

  private static final Configuration NO_SETTINGS = new Configuration(false);

  private final transient ConfiguredGrids grids;
  private final transient ReadSpec spec;
  private final transient Function<PlannedRegion, Optional<RowPlacement>> placements;
  private final LookupStrategy<T> strategy;
  private @Nullable RowPlacement placement;
  private @Nullable ReadPlan plan;
  private @Nullable SparkJob job;

  public LookupRdd(
      JavaRDD<T> elements,
      ConfiguredGrids grids,
      ReadSpec spec,
      LookupStrategy<T> strategy,
      Function<PlannedRegion, Optional<RowPlacement>> placements) {
    super(elements.rdd(), ScalaBridge.tagOf(Tuple2.class));
    this.grids = grids;
    this.spec = spec;
    this.strategy = strategy;
    this.placements = placements;
    setName("GridRDD lookup in " + ConfiguredGrids.pathOf(spec.region()));
  }

  private RDD<T> elements() {
    return firstParent(ScalaBridge.<T>tagOf(Object.class));
  }

  @Override
  public ReadSpec spec() {
    return spec;
  }

  @Override
  public PlannedRegion region() {
    partitions();
    return requireNonNull(plan).region();
  }

  @Override
  public Partition[] getPartitions() {
    PlannedRegion region = grids.open(spec.region(), Access.READ);
    placement =
        placements
            .apply(region)
            .map(declared -> declared.checkedIn(region, spec.condition()))
            .orElse(null);
    plan = ReadPlan.of(region, spec, placement == null ? null : placement.keyField());
    ApplicationReads.of(context()).add(plan.region(), spec);
    job = SparkJob.in(context());
    return elements().partitions();
  }

  @Override
  public scala.collection.Iterator<Tuple2<T, List<V>>> compute(
      Partition partition, TaskContext context) {
    return ScalaBridge.toScala(
        new Batches(
            ScalaBridge.toJava(elements().iterator(partition, context)),
            requireNonNull(plan),
            new SparkTask(context, requireNonNull(job))));
  }

  /** Returns an element without the objects that Hadoop's readers fill again for each record. */
  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // A copy has its original's class.
  private static <E extends @Nullable Object> E detached(E element) {
    if (element instanceof Tuple2<?, ?> pair) {
      Object key = detached(pair._1());
      Object value = detached(pair._2());
      return key == pair._1() && value == pair._2() ? element : (E) new Tuple2<>(key, value);
    }
    return element instanceof Writable record
        ? (E) WritableUtils.clone(record, NO_SETTINGS)
        : element;
  }

  /**
   * Returns the mutable object that two elements have in common, if their source may have refilled
   * one.
   */
  @SuppressWarnings("ReferenceEquality")
  private static @Nullable Object sharedBy(@Nullable Object first, @Nullable Object second) {
    if (first != second && first instanceof Tuple2<?, ?> a && second instanceof Tuple2<?, ?> b) {
      Object value = sharedBy(a._2(), b._2());
      return value != null ? value : sharedBy(a._1(), b._1());
    }
    return first == second && !(first instanceof String || first instanceof Number) ? first : null;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean areSameInstance(@Nullable Object first, @Nullable Object second) {
    if (first instanceof Tuple2<?, ?> a && second instanceof Tuple2<?, ?> b) {
      return a._1() == b._1() && a._2() == b._2();
    }
    return first == second;
  }

  private final class Batches extends AbstractIterator<Tuple2<T, List<V>>> {
    private final Iterator<T> input;
    private final SparkTask task;
    private final BatchLookup<V> lookup;
    private final int maxBatchSize;
    private final List<T> batch = new ArrayList<>();
    private BatchLookup<V>.@Nullable Matches matches;
    private int next;

    Batches(Iterator<T> input, ReadPlan plan, SparkTask task) {
      this.input = input;
      this.task = task;
      lookup = new BatchLookup<>(plan, placement, task);
      maxBatchSize = plan.region().setting(Setting.LOOKUP_BATCH_SIZE);
    }

    @Override
    protected @Nullable Tuple2<T, List<V>> computeNext() {
      task.checkRunning();
      if (next == batch.size()) {
        if (!input.hasNext()) {
          lookup.finish();
          return endOfData();
        }
        int size = nextBatchSize();
        matches = null;
        batch.clear();
        matches = strategy.lookUp(lookup, fill(size));
        next = 0;
      }
      List<V> found = requireNonNull(matches).of(next);
      task.addRecordsRead(found.size());
      return new Tuple2<>(batch.get(next++), found);
    }

    /**
     * Fills the batch with up to {@code size} elements, and returns each one's key or parameters.
     */
    @SuppressWarnings("ReferenceEquality")
    private List<@Nullable Object> fill(int size) {
      List<@Nullable Object> arguments = new ArrayList<>();
      Object lastShared = null;
      int sharedHash = 0;
      for (int i = 0; i < size && input.hasNext(); i++) {
        T element = detached(input.next());
        batch.add(element);
        arguments.add(strategy.argumentOf(element));
        Object shared = i == 0 ? null : sharedBy(batch.get(i - 1), element);
        if (shared != null) {
          int hash = i < WATCHED_ELEMENTS ? Arrays.deepHashCode(new Object[] {shared}) : sharedHash;
          if ((shared == lastShared && hash != sharedHash)
              || (areSameInstance(batch.get(i - 1), element)
                  && !Objects.deepEquals(arguments.get(i - 1), arguments.get(i))
                  // Calls the user's function again. If the result differs, the function is not
                  // deterministic, and the element may not have changed at all.
                  && Objects.deepEquals(arguments.get(i), strategy.argumentOf(element)))) {
            throw RddErrors.refilledElement(shared);
          }
          sharedHash = hash;
        }
        lastShared = shared;
      }
      return arguments;
    }

    /**
     * Chooses the size of the next batch. Each batch may cost a pass over the region, so batches
     * grow for as long as their matches are expected to fit in memory.
     */
    private int nextBatchSize() {
      long size =
          matches == null
              ? FIRST_BATCH_SIZE
              : Math.min(
                  (long) batch.size() * MAX_BATCH_GROWTH,
                  batch.size() * MATCH_BYTES_PER_BATCH / Math.max(1, matches.bytes()));
      return (int) Math.max(1, Math.min(size, maxBatchSize));
    }
  }
}
