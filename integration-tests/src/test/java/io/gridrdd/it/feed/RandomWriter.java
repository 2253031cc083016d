package io.gridrdd.it.feed;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.it.support.StockClient;
import io.gridrdd.testkit.GeodeCluster;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.geode.GemFireException;
import org.apache.geode.cache.CacheTransactionManager;
import org.apache.geode.cache.Region;

/**
 * An application that changes some regions at random through Geode's own client, until it is
 * closed.
 */
final class RandomWriter implements AutoCloseable {
  /** Few enough keys that they change again and again. */
  static final int HOT_KEYS = 400;

  private final StockClient client;
  private final Random random;
  private final Future<Long> operations;
  private volatile boolean isClosed;

  RandomWriter(GeodeCluster cluster, List<String> regions, long seed) {
    client = StockClient.ofPdx(cluster);
    random = new Random(seed);
    List<Region<Object, Object>> targets = regions.stream().map(client::region).toList();
    operations = BackgroundThreads.start(() -> run(targets));
  }

  private long run(List<Region<Object, Object>> targets) {
    long succeeded = 0;
    while (!isClosed) {
      try {
        change(targets.get(random.nextInt(targets.size())));
        succeeded++;
      } catch (GemFireException interruptedByAFault) {
        // An operation that failed may or may not have been applied, and the mirror must follow
        // either way.
      }
      Uninterruptibles.sleepUninterruptibly(3, TimeUnit.MILLISECONDS);
    }
    return succeeded;
  }

  private void change(Region<Object, Object> region) {
    int key = random.nextInt(HOT_KEYS);
    switch (random.nextInt(6)) {
      case 0 -> region.remove(key);
      case 1 -> region.invalidate(key);
      case 2 ->
          region.putAll(
              Maps.toMap(
                  random.ints(20, 0, HOT_KEYS).boxed().toList(), unused -> random.nextLong()));
      case 3 -> commitTransaction(region, key);
      default -> region.put(key, random.nextLong());
    }
  }

  private void commitTransaction(Region<Object, Object> region, int key) {
    CacheTransactionManager transactions = client.cache.getCacheTransactionManager();
    transactions.begin();
    try {
      region.put(key, random.nextLong());
      // A transaction's keys must be in one bucket.
      region.remove((key + MirrorDrill.BUCKETS) % HOT_KEYS);
      transactions.commit();
    } finally {
      if (transactions.exists()) {
        transactions.rollback();
      }
    }
  }

  @Override
  public void close() {
    isClosed = true;
    try (client) {
      assertThat(BackgroundThreads.await(operations)).as("operations that succeeded").isPositive();
    }
  }
}
