package io.gridrdd.internal.read;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.Slice;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads from all the servers of a region on behalf of one thread, without dividing the read into
 * splits. {@link BatchLookup} uses it for each batch.
 */
public final class MultiServerScan {
  private static final int MAX_CONCURRENT_SERVERS = 8;

  /**
   * The selection to send to one server, and the consumer of that server's pages. The consumer
   * returns false to stop the whole scan.
   */
  record ServerRead(Selection selection, Predicate<Page> consumer) {}

  private MultiServerScan() {}

  /**
   * Fetches pages from several servers in parallel, and passes each to the consumer on the calling
   * thread.
   *
   * @param keys the only entries to read, or null to read the whole region
   * @param classes supplies the class filter for each request
   * @param consumer returns false to stop the scan
   */
  public static void forEachPage(
      RegionClient region,
      Selection selection,
      @Nullable List<ScanRequest.Key> keys,
      Supplier<ClassFilter> classes,
      Predicate<Page> consumer) {
    RegionLayout planned = region.planned().layout();
    List<Slice> slices =
        keys == null
            ? planned.allBuckets()
            : keys.stream()
                .map(ScanRequest.Key::bucket)
                .distinct()
                .map(planned::wholeBucket)
                .toList();
    forEachPage(
        region,
        slices,
        keys == null ? List.of() : keys,
        classes,
        ofServer -> new ServerRead(selection, consumer));
  }

  /**
   * Fetches the pages of some slices from several servers in parallel, and consumes them on the
   * calling thread. Each server can have its own selection and consumer.
   *
   * @param keys the only entries to read, or an empty list to read all the entries of the slices
   * @param readOf is given the slices that one server will be asked for, and returns the selection
   *     and the consumer for that server
   */
  static void forEachPage(
      RegionClient region,
      List<Slice> slices,
      List<ScanRequest.Key> keys,
      Supplier<ClassFilter> classes,
      Function<List<Slice>, ServerRead> readOf) {
    record Open(PageReader pages, Predicate<Page> consumer) {}
    ListMultimap<Integer, ScanRequest.Key> keysByBucket =
        Multimaps.index(keys, ScanRequest.Key::bucket);
    for (List<List<Slice>> group :
        Lists.partition(byServer(region, slices), MAX_CONCURRENT_SERVERS)) {
      Deque<Open> open = new ArrayDeque<>();
      try {
        for (List<Slice> ofServer : group) {
          ServerRead read = readOf.apply(ofServer);
          PageReader pages =
              new PageReader(
                  region,
                  read.selection(),
                  ofServer,
                  ofServer.stream()
                      .flatMap(slice -> keysByBucket.get(slice.bucket()).stream())
                      .toList(),
                  null);
          pages.filterClasses(classes.get());
          open.add(new Open(pages.loggingDeclinedPushdowns().eager(), read.consumer()));
        }
        while (!open.isEmpty()) {
          open.element().pages().filterClasses(classes.get());
          Page page = open.element().pages().next();
          Open read = open.remove();
          if (page != null) {
            open.add(read);
            if (!read.consumer().test(page)) {
              return;
            }
          }
        }
      } finally {
        open.forEach(read -> read.pages().close());
      }
    }
  }

  /** Groups slices by the server to read them from. */
  static List<List<Slice>> byServer(RegionClient region, List<Slice> slices) {
    return List.copyOf(
        slices.stream()
            .collect(
                Collectors.groupingBy(
                    slice ->
                        Optional.ofNullable(
                            ReadRouting.serverFor(region, region.layout(), slice, null, false))))
            .values());
  }
}
