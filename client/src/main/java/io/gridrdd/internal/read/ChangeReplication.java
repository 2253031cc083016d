package io.gridrdd.internal.read;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionHistory;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.wire.ChangeWindow;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.Slice;
import io.gridrdd.internal.wire.VersionSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Handles replication lag between the copies of a bucket while a {@link PageReader} reads changes.
 * The copy that is read may not have received a change yet, or may be the only copy that has a
 * change. For any other kind of read, this class has no effect.
 */
final class ChangeReplication {
  private final RegionClient region;
  private final Selection selection;

  /** The servers that lacked some required change of the bucket that is being read. */
  private final Set<Server> lackingChanges = ConcurrentHashMap.newKeySet();

  ChangeReplication(RegionClient region, Selection selection) {
    this.region = region;
    this.selection = selection;
  }

  /**
   * Returns the selection to send for a bucket. Once every copy of the bucket has turned out to
   * lack some required change, the selection stops requiring the changes of members that have left
   * the cluster. A copy that was created after they left may have no record of those changes.
   */
  Selection selectionFor(RegionLayout layout, int bucket) {
    return selection.output() instanceof ScanOutput.Changes changes
            && !lackingChanges.isEmpty()
            && layout.copies(bucket).stream()
                .map(RegionLayout.Copy::server)
                .allMatch(lackingChanges::contains)
        ? new Selection(
            selection.condition(),
            new ScanOutput.Changes(changes.projection(), changes.windows(), false))
        : selection;
  }

  /**
   * Handles a server's answer that it cannot serve a bucket. In a read of changes, this method
   * steers the next attempt to another copy. Refreshing the layout would not do so, because a
   * layout does not show which copy has more changes.
   *
   * @throws Fault always in a read of changes, and never in any other read
   */
  void throwIfChangesAreLacking(Server server, int bucket) {
    if (selection.output() instanceof ScanOutput.Changes) {
      region.suspect(server);
      lackingChanges.add(server);
      throw new Fault(
          Fault.Kind.TRANSIENT,
          String.format(
              "Server %s does not have all the changes of bucket %s.", server.address(), bucket));
    }
  }

  /**
   * Waits until the changes that the source server has just sent have reached a second copy, so
   * that a crash of the source cannot undo them. Throws a Fault if they take long, so that the page
   * is read again. Buckets that have only one copy need no wait.
   */
  void awaitSecondCopies(RegionLayout layout, Server source, List<Slice> read) {
    if (selection.output() instanceof ScanOutput.Changes changes) {
      List<Integer> redundant =
          read.stream()
              .map(Slice::bucket)
              .filter(bucket -> layout.copies(bucket).size() > 1)
              .distinct()
              .toList();
      if (!redundant.isEmpty()) {
        awaitSecondCopy(changes, layout, source, redundant);
      }
      lackingChanges.clear();
    }
  }

  private void awaitSecondCopy(
      ScanOutput.Changes changes, RegionLayout layout, Server source, List<Integer> buckets) {
    Set<Server> holders = new HashSet<>(Set.of(source));
    buckets.forEach(bucket -> layout.copies(bucket).forEach(copy -> holders.add(copy.server())));
    RegionHistory history = RegionHistory.ask(region, holders, buckets);
    history.awaitReplication(
        region,
        Maps.transformValues(requireNonNull(history.reports().get(source)).copies(), List::of),
        bucket -> {
          ChangeWindow window = changes.windowOf(bucket);
          return window
              .required()
              .plus(Objects.requireNonNullElse(window.seen(), VersionSet.EMPTY));
        });
  }
}
