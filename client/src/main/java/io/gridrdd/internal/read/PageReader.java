package io.gridrdd.internal.read;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.RetryBackoff;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.ReleaseCursorRequest;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.Slice;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Reads the pages of some slices from the servers, and fetches the next page while the caller reads
 * the current one. When a server fails or a bucket moves, it resumes on another copy from the end
 * of the last page that arrived, so no entry is lost or repeated.
 */
public final class PageReader implements AutoCloseable {
  private static final Logger LOG = LogManager.getLogger(PageReader.class);
  private static final int FIRST_PAGE_BYTES = 32 << 10;
  private static final int PAGE_GROWTH = 16;
  private static final int MAX_SLICES_PER_CALL = 1024;

  private final RegionClient region;
  private final Selection selection;
  private final Map<Integer, List<ScanRequest.Key>> keysByBucket;
  private final @Nullable Server preferred;
  private final int fullPageBytes;
  private final ChangeReplication replication;

  // At most one fetch runs at a time, and only it changes these four fields, so they need no lock.
  private List<Slice> remaining;
  private int pageBytes;
  private long cursor;
  private @Nullable Server cursorServer;

  private volatile ClassFilter classes = ClassFilter.NONE;
  private volatile boolean isClosed;
  private @Nullable CompletableFuture<Optional<Page>> prefetched;
  private boolean prefetches;
  private int maxEntriesPerPage = Integer.MAX_VALUE;
  private @Nullable DeclinedPushdownLog pushdownLog;

  /**
   * Creates a reader, without fetching anything yet.
   *
   * @param keys the only entries to read, or empty to read all the entries of the slices
   * @param preferred the server to use while it has a copy and has not failed, or null for none
   */
  PageReader(
      RegionClient region,
      Selection selection,
      List<Slice> slices,
      List<ScanRequest.Key> keys,
      @Nullable Server preferred) {
    this.region = region;
    this.selection = selection;
    this.preferred = preferred;
    keysByBucket = keys.stream().collect(Collectors.groupingBy(ScanRequest.Key::bucket));
    remaining = slices;
    replication = new ChangeReplication(region, selection);
    fullPageBytes = region.planned().setting(Setting.PAGE_BYTES);
    // The caller may want only a few rows, as take(n) does. So the first page is small, and
    // prefetching starts only when a second page is requested.
    pageBytes = Math.min(FIRST_PAGE_BYTES, fullPageBytes);
  }

  public static PageReader of(
      PlannedRegion region, ReadPlan.PlannedSplit split, Selection selection, TaskHooks task) {
    return new PageReader(
            new RegionClient(region, task), selection, split.slices(), split.keys(), split.server())
        .loggingDeclinedPushdowns();
  }

  /** Reads only the first page of one slice, which ends after at most this many entries. */
  public static Page firstPageOf(
      RegionClient region, Selection selection, Slice slice, int maxEntries) {
    try (PageReader reader = new PageReader(region, selection, List.of(slice), List.of(), null)) {
      reader.pageBytes = Limits.PAGE_BYTES;
      reader.maxEntriesPerPage = maxEntries;
      return requireNonNull(reader.next());
    }
  }

  /** Marks this as a user's read, whose declined pushdowns are logged. Call it before any fetch. */
  PageReader loggingDeclinedPushdowns() {
    pushdownLog = new DeclinedPushdownLog(region.planned(), selection);
    return this;
  }

  /** Starts fetching full-size pages at once, for a caller that will read them all. */
  public PageReader eager() {
    pageBytes = fullPageBytes;
    prefetches = true;
    prefetched = BackgroundThreads.start(this::fetch);
    return this;
  }

  /** Tells the servers which classes to accept or skip, starting with the next request. */
  void filterClasses(ClassFilter filter) {
    classes = filter;
  }

  /** Returns the next page, which may have no rows, or null if all slices have been read. */
  public @Nullable Page next() {
    Page page = (prefetched == null ? fetch() : BackgroundThreads.await(prefetched)).orElse(null);
    prefetched =
        page != null && prefetches && !remaining.isEmpty()
            ? BackgroundThreads.start(this::fetch)
            : null;
    prefetches = true;
    if (page != null) {
      region.task().received(page.sizeInBytes(), page.progress().scanned());
    }
    return page;
  }

  public Iterator<Page> iterator() {
    return Stream.generate(this::next).takeWhile(Objects::nonNull).iterator();
  }

  private Optional<Page> fetch() {
    RetryBackoff retry = region.newRetry();
    while (!remaining.isEmpty() && !isClosed) {
      RegionLayout layout = region.layout();
      try {
        return Optional.of(fetchFrom(layout));
      } catch (Fault fault) {
        retry.pauseAfter(
            fault,
            () ->
                "read buckets "
                    + remaining.stream().map(Slice::bucket).sorted().toList()
                    + " of "
                    + region.planned());
        region.refresh(layout);
        region.checkNotLost(remaining);
      }
    }
    return Optional.empty();
  }

  /**
   * Fetches one page from the server of the first remaining slice, asking it for the other slices
   * that it holds too, and then records where the next page must start.
   */
  private Page fetchFrom(RegionLayout layout) {
    boolean onPrimary = selection.output() instanceof ScanOutput.Delete;
    Server server = ReadRouting.serverFor(region, layout, remaining.get(0), preferred, onPrimary);
    if (server == null) {
      throw RegionClient.unreachableBuckets(
          layout.allBuckets().stream()
              .map(Slice::bucket)
              .filter(
                  bucket -> layout.createdBuckets().get(bucket) && layout.copies(bucket).isEmpty())
              .toList());
    }
    List<Slice> requested = new ArrayList<>();
    List<Slice> others = new ArrayList<>();
    for (Slice slice : remaining) {
      (requested.size() < MAX_SLICES_PER_CALL
                  && (requested.isEmpty()
                      || server.equals(
                          ReadRouting.serverFor(region, layout, slice, server, onPrimary)))
              ? requested
              : others)
          .add(slice);
    }
    List<ScanRequest.Key> keys =
        requested.stream()
            .flatMap(slice -> keysByBucket.getOrDefault(slice.bucket(), List.of()).stream())
            .toList();
    ClassFilter filter = classes;
    Page page =
        region.call(
            server,
            new ScanRequest(
                replication.selectionFor(layout, requested.get(0).bucket()),
                requested,
                keys,
                filter,
                pageBytes,
                Math.min(maxEntriesPerPage, region.throttle().maxPerCall()),
                server.equals(cursorServer) ? cursor : 0));
    Page.Progress progress = page.progress();
    cursor = progress.cursor();
    cursorServer = server;
    if (progress.blocked() && progress.finishedSlices() == 0) {
      int bucket = requested.get(0).bucket();
      replication.throwIfChangesAreLacking(server, bucket);
      throw new Fault(
          Fault.Kind.TRANSIENT,
          "Server " + server.address() + " does not have bucket " + bucket + ".");
    }
    replication.awaitSecondCopies(
        layout,
        server,
        requested.subList(0, Math.min(requested.size(), progress.finishedSlices() + 1)));
    List<Slice> rest =
        new ArrayList<>(requested.subList(progress.finishedSlices(), requested.size()));
    if (!rest.isEmpty()) {
      rest.set(0, rest.get(0).startingAt(progress.resumeHash()));
    }
    rest.addAll(others);
    remaining = rest;
    pageBytes = (int) Math.min(fullPageBytes, (long) pageBytes * PAGE_GROWTH);
    if (pushdownLog != null) {
      pushdownLog.inspect(page, filter);
    }
    region.throttle().acquire(progress.scanned());
    return page;
  }

  /**
   * Returns without waiting. The server's cursor is released in the background, after any running
   * fetch has ended.
   */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A cursor that stays open expires by itself.
  public void close() {
    if (!isClosed) {
      isClosed = true;
      if (prefetched != null) {
        prefetched.whenComplete((page, failure) -> BackgroundThreads.start(this::releaseCursor));
      } else if (cursor != 0) {
        BackgroundThreads.start(this::releaseCursor);
      }
    }
  }

  private boolean releaseCursor() {
    try {
      return cursor != 0
          && cursorServer != null
          && region
              .planned()
              .grid()
              .call(cursorServer, region.planned().path(), new ReleaseCursorRequest(cursor));
    } catch (GridException e) {
      LOG.debug("A cursor is left to expire", e);
      return false;
    }
  }
}
