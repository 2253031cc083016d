package io.gridrdd.internal.read;

import com.google.common.collect.Lists;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.Slice;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads from all the servers of a region on behalf of one thread, without dividing the read into
 * splits. {@link BatchLookup} uses it for each batch.
 */
public final class SingleThreadScan {
  private static final int MAX_CONCURRENT_SERVERS = 8;

  private SingleThreadScan() {}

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
    Map<Optional<Server>, List<Slice>> byServer =
        slices.stream()
            .collect(
                Collectors.groupingBy(
                    slice ->
                        Optional.ofNullable(
                            PageReader.serverFor(region, region.layout(), slice, null, false))));
    for (List<List<Slice>> group :
        Lists.partition(List.copyOf(byServer.values()), MAX_CONCURRENT_SERVERS)) {
      Deque<PageReader> readers = new ArrayDeque<>();
      try {
        group.forEach(
            ofServer -> {
              PageReader reader =
                  new PageReader(
                      region, selection, ofServer, keys == null ? List.of() : keys, null);
              reader.filterClasses(classes.get());
              readers.add(reader.loggingDeclinedPushdowns().eager());
            });
        while (!readers.isEmpty()) {
          readers.element().filterClasses(classes.get());
          Page page = readers.element().next();
          PageReader reader = readers.remove();
          if (page != null) {
            readers.add(reader);
            if (!consumer.test(page)) {
              return;
            }
          }
        }
      } finally {
        readers.forEach(PageReader::close);
      }
    }
  }
}
