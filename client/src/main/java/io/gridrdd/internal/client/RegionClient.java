package io.gridrdd.internal.client;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.CreateBucketsRequest;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Request;
import io.gridrdd.internal.wire.Slice;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;

/**
 * One task's client for a region. It sends requests, remembers which servers have failed, and
 * refreshes the layout when buckets move. Thread-safe.
 */
public final class RegionClient {
  private final PlannedRegion planned;
  private final TaskHooks task;
  private final Throttle throttle;

  /** The table to write to, which no later one of its name may stand in for. Null for a read. */
  private final @Nullable String tableId;

  private final Set<Address> knownServers = ConcurrentHashMap.newKeySet();

  /**
   * For each server that has failed a call, the value of {@link #failureCount} at its latest
   * failure. A lower number means an older failure.
   */
  private final Map<Server, Long> lastFailureByServer = new ConcurrentHashMap<>();

  private final AtomicLong failureCount = new AtomicLong();
  private volatile RegionLayout layout;

  public RegionClient(PlannedRegion planned, TaskHooks task) {
    this.planned = planned;
    this.task = task;
    layout = planned.layout();
    tableId = planned.access() == Access.WRITE ? layout.traits().table().id() : null;
    knownServers.addAll(layout.allServers());
    throttle =
        new Throttle(
            planned.setting(
                planned.access() == Access.READ
                    ? Setting.READ_RATE_LIMIT
                    : Setting.WRITE_RATE_LIMIT),
            task);
  }

  public PlannedRegion planned() {
    return planned;
  }

  public TaskHooks task() {
    return task;
  }

  public Throttle throttle() {
    return throttle;
  }

  /** Returns the most recent layout, which may be newer than the planned one. */
  public RegionLayout layout() {
    return layout;
  }

  public RetryBackoff newRetry() {
    return new RetryBackoff(planned.setting(Setting.RETRY_TIMEOUT), task);
  }

  /** Calls one server once, and remembers the server if it fails. */
  public <R> R call(Server server, Request<R> request) {
    task.checkRunning();
    try {
      return planned.grid().call(server, planned.path(), tableId, request);
    } catch (Fault fault) {
      suspect(server);
      throw fault;
    }
  }

  /** Makes later calls prefer other servers. */
  public void suspect(Server server) {
    lastFailureByServer.put(server, failureCount.incrementAndGet());
  }

  /** Sends a request that any server can answer, and retries on other servers if one fails. */
  public <R> R callAny(Request<R> request) {
    return callAny(request, RegionLayout::servers);
  }

  /** Sends a request that only some of a layout's servers can answer. */
  public <R> R callAny(Request<R> request, Function<RegionLayout, List<Server>> candidates) {
    RetryBackoff retry = newRetry();
    while (true) {
      RegionLayout seen = layout;
      try {
        return call(choose(candidates.apply(seen)), request);
      } catch (Fault fault) {
        retry.pauseAfter(fault, () -> "use " + planned);
        refresh(seen);
      }
    }
  }

  /**
   * Picks a server that has never failed, or else the one whose last failure is oldest. Ties are
   * broken by the task's partition, which spreads tasks over the servers.
   */
  public Server choose(List<Server> servers) {
    List<Server> rotated = new ArrayList<>(servers);
    Collections.rotate(rotated, -task.partitionIndex());
    return Collections.min(
        rotated, Comparator.comparingLong(server -> lastFailureByServer.getOrDefault(server, 0L)));
  }

  /** Returns true if a call of this task to the server has failed. */
  public boolean isSuspect(Server server) {
    return lastFailureByServer.containsKey(server);
  }

  /**
   * Asks the servers for a new layout, unless another thread has already replaced {@code seen}. If
   * no server answers, the old layout is kept.
   */
  @SuppressWarnings("ReferenceEquality")
  public synchronized RegionLayout refresh(RegionLayout seen) {
    if (layout == seen) {
      try {
        layout = discoverLayout();
      } catch (Fault fault) {
        if (!fault.kind().isRetryable()) {
          throw fault.toPublic();
        }
        LogManager.getLogger(RegionClient.class)
            .info("Cannot refresh the layout of {}. {}", planned, fault.getMessage());
      }
    }
    return layout;
  }

  private RegionLayout discoverLayout() {
    RegionLayout fresh =
        TopologyDiscovery.forRefresh(planned.grid(), planned.path(), planned.access(), knownServers)
            .layout();
    if (tableId != null && !tableId.equals(fresh.traits().table().id())) {
      throw planned.replacedMeanwhile();
    }
    if (fresh.traits().bucketCount() != planned.layout().traits().bucketCount()) {
      throw ClientErrors.regionMadeAnew(planned);
    }
    knownServers.addAll(fresh.allServers());
    return fresh;
  }

  /**
   * Throws if the current layout shows that one of these buckets has lost its data. The message
   * then lists every lost bucket of the region.
   */
  public void checkNotLost(Collection<Slice> needed) {
    RegionLayout current = layout;
    if (needed.stream().anyMatch(slice -> current.hasLost(slice.bucket(), slice.expected()))) {
      if (!current.lostBuckets().isEmpty()) {
        throw ClientErrors.tableHasLostRows(planned);
      }
      List<Integer> lost =
          Stream.concat(needed.stream(), planned.layout().allBuckets().stream())
              .filter(slice -> current.hasLost(slice.bucket(), slice.expected()))
              .map(Slice::bucket)
              .distinct()
              .sorted()
              .toList();
      throw ClientErrors.bucketsLost(planned, lost);
    }
  }

  /**
   * Creates a table's lost buckets again, for a statement that replaces all its rows. The grid then
   * no longer knows of the loss.
   */
  public void replaceLostBuckets() {
    if (!layout.lostBuckets().isEmpty()) {
      callAny(new CreateBucketsRequest(layout.lostBuckets()));
    }
  }

  /**
   * Asks the servers until each of these buckets is found with its data intact. Throws if one has
   * lost its data, or stays unreachable for the whole retry timeout.
   */
  public void confirmNotLost(Collection<Slice> written) {
    RetryBackoff retry = newRetry();
    while (true) {
      try {
        RegionLayout current = discoverLayout();
        layout = current;
        checkNotLost(written);
        List<Integer> unseen =
            written.stream()
                .filter(
                    slice -> current.copiesContinuing(slice.bucket(), slice.expected()).isEmpty())
                .map(Slice::bucket)
                .distinct()
                .sorted()
                .toList();
        if (unseen.isEmpty()) {
          return;
        }
        throw unreachableBuckets(unseen);
      } catch (Fault fault) {
        retry.pauseAfter(fault, () -> "confirm the writes to " + planned);
      }
    }
  }

  /** Returns the retryable failure for buckets that exist but are on no server that answers. */
  public static Fault unreachableBuckets(Collection<Integer> buckets) {
    return new Fault(
        Fault.Kind.TRANSIENT,
        "No server within reach has buckets "
            + buckets
            + ". If they are offline on a disk, start the server that has it.");
  }
}
