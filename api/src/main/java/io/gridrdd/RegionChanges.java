package io.gridrdd;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.feed.ChangeBatch;
import io.gridrdd.internal.feed.ChangeFeed;
import io.gridrdd.internal.feed.FeedPosition;
import io.gridrdd.internal.rdd.ChangesRdd;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.read.ReadPlan;
import io.gridrdd.internal.read.ReadSpec;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The implementation of {@link Changes}. */
final class RegionChanges<K, V> implements Changes<K, V> {
  private record Planned(ChangeBatch batch, FeedPosition end) {}

  private final SparkContext spark;
  private final ConfiguredGrids grids;
  private final ReadSpec spec;
  private final @Nullable FeedPosition since;
  private final Supplier<Planned> planned = Suppliers.memoize(this::plan);

  RegionChanges(
      SparkContext spark, ConfiguredGrids grids, ReadSpec spec, @Nullable FeedPosition since) {
    this.spark = spark;
    this.grids = grids;
    this.spec = spec;
    this.since = since;
  }

  @Override
  public Changes<K, V> since(@Nullable String token) {
    return new RegionChanges<>(
        spark,
        grids,
        spec,
        token == null ? null : FeedPosition.parse(token, ConfiguredGrids.pathOf(spec.region())));
  }

  private Planned plan() {
    ChangeFeed feed = new ChangeFeed(grids, spec.region());
    FeedPosition end = feed.advance(since, feed.poll(since), 0);
    if (end == null) {
      return new Planned(new ChangeBatch(feed.region(), List.of(), false), requireNonNull(since));
    }
    ChangeBatch batch = feed.plan(since, end, spark.defaultParallelism());
    if (since == null || batch.isResync()) {
      // The plan is not used. Building it checks a sample of the entries against the requested
      // classes, as for any scan of the whole region.
      ReadPlan.of(batch.region(), spec, null);
    }
    return new Planned(batch, end);
  }

  @Override
  public JavaPairRDD<K, V> upserts() {
    ChangeBatch batch = planned.get().batch();
    return JavaPairRDD.fromRDD(
        ChangesRdd.<Tuple2<K, V>>ofObjects(spark, () -> batch, spec, false),
        ScalaBridge.tagOf(requireNonNull(spec.type().keyClass())),
        ScalaBridge.tagOf(spec.type().valueClass()));
  }

  @Override
  public JavaRDD<K> deletes() {
    ChangeBatch batch =
        isSnapshot()
            ? new ChangeBatch(planned.get().batch().region(), List.of(), false)
            : planned.get().batch();
    return ChangesRdd.<K>ofObjects(spark, () -> batch, spec, true).toJavaRDD();
  }

  @Override
  public String token() {
    return planned.get().end().toToken();
  }

  @Override
  public boolean isSnapshot() {
    return planned.get().batch().isResync() || since == null;
  }
}
