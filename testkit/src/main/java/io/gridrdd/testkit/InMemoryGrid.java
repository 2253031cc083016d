package io.gridrdd.testkit;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.transport.Transports;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.testkit.internal.MemoryCluster;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A grid in this JVM, with no sockets, for unit tests on a local Spark master. Requests go through
 * the same codec, evaluator and planner as on a cluster. It has no indexes, constraints or
 * callbacks.
 *
 * <pre>{@code
 * @RegisterExtension final InMemoryGrid grid = new InMemoryGrid();
 *
 * grid.createPartitionedRegion("orders");
 * MyJob.run(grid.context(spark));
 * }</pre>
 */
public final class InMemoryGrid extends TestGrid {
  private static final AtomicInteger IDS = new AtomicInteger();

  private final Address locator =
      new Address(Transports.IN_MEMORY_HOST + IDS.incrementAndGet(), 10334);
  private final int servers;
  private @Nullable MemoryCluster cluster;

  /** A grid that behaves as two servers. */
  public InMemoryGrid() {
    this(2);
  }

  /** A grid that behaves as this many servers. */
  public InMemoryGrid(int servers) {
    if (servers < 1) {
      throw new IllegalArgumentException(
          "Invalid number of servers " + servers + ". Give at least 1.");
    }
    this.servers = servers;
  }

  private synchronized MemoryCluster running() {
    if (cluster == null) {
      cluster = new MemoryCluster(servers);
      Transports.register(locator, cluster);
    }
    return cluster;
  }

  /** Optional: any use starts it. */
  @Override
  public InMemoryGrid start() {
    running();
    return this;
  }

  @Override
  public String locators() {
    running();
    return locator.toString();
  }

  @Override
  public void createPartitionedRegion(String name, int buckets) {
    running().create(ConfiguredGrids.pathOf(name), RegionTraits.Routing.HASH, buckets);
  }

  @Override
  public void createReplicatedRegion(String name) {
    running().create(ConfiguredGrids.pathOf(name), RegionTraits.Routing.REPLICATED, 1);
  }

  @Override
  public synchronized void close() {
    Transports.unregister(locator);
    cluster = null;
  }
}
