package io.gridrdd.internal.columnstore;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/**
 * A running write's <em>lease</em>: a record in the manifest that stops the {@link Sweeper} from
 * removing the entries that the write has stored but not yet committed. The write takes the lease
 * before it stores anything. The driver renews the lease in the background, so the lease expires if
 * the driver dies. Thread-safe.
 */
final class WriteLease {
  private static final Logger LOG = LogManager.getLogger(WriteLease.class);
  private static final int RENEWALS_PER_TERM = 4;

  private final ColumnRegion region;
  private final ManifestEntry entry;
  private final long write;
  private final BooleanSupplier isWanted;
  private final Manifest atStart;
  private final Future<?> renewals;
  private final AtomicBoolean isRenewing = new AtomicBoolean();

  /**
   * Takes a lease.
   *
   * @param isWanted says whether the write's statement is still running
   */
  WriteLease(ColumnRegion region, long write, boolean removesRows, BooleanSupplier isWanted) {
    this.region = region;
    this.write = write;
    this.isWanted = isWanted;
    entry = new ManifestEntry(region);
    atStart =
        entry.update(
            manifest -> {
              manifest.leases.put(write, new Manifest.Lease(expiryIn(manifest), removesRows));
              return true;
            });
    long period = Math.max(1, atStart.retentionMillis / RENEWALS_PER_TERM);
    renewals = SweepSchedule.repeat(this::renew, period);
  }

  private static long expiryIn(Manifest manifest) {
    return System.currentTimeMillis() + manifest.retentionMillis;
  }

  Manifest atStart() {
    return atStart;
  }

  private void renew() {
    if (!isRenewing.compareAndSet(false, true)) {
      return;
    }
    try {
      if (isWanted.getAsBoolean()) {
        entry.update(
            manifest ->
                manifest.leases.computeIfPresent(
                        write,
                        (unused, old) -> new Manifest.Lease(expiryIn(manifest), old.removesRows()))
                    != null);
      } else {
        abandon();
      }
    } catch (GridException failure) {
      LOG.info(
          "Cannot renew the lease of a write to {}. {}", region.planned(), failure.getMessage());
    } finally {
      isRenewing.set(false);
    }
  }

  /**
   * Applies a change to the manifest and ends the lease, in one compare-and-set.
   *
   * @param change edits a copy of the manifest, or throws to abort the commit
   */
  Manifest commit(Consumer<Manifest> change) {
    long[] firstAttempt = {Manifest.NEVER};
    Manifest committed =
        entry.update(
            manifest -> {
              if (manifest.commits.contains(write)) {
                return false;
              }
              if (!manifest.leases.containsKey(write)) {
                throw ended(manifest.revision - firstAttempt[0] > Manifest.REMEMBERED_COMMITS);
              }
              firstAttempt[0] = Math.min(firstAttempt[0], manifest.revision);
              change.accept(manifest);
              manifest.endLease(write, System.currentTimeMillis());
              manifest.recordCommit(write);
              return true;
            });
    renewals.cancel(false);
    return committed;
  }

  private GridException ended(boolean mayHaveCommitted) {
    return new ConcurrentChangeException(
        mayHaveCommitted
            ? "A reply about a write to "
                + region.planned()
                + " was lost, and too many writes have followed to tell whether it was applied. It"
                + " was applied whole or not at all: check the table."
            : "Nothing was written to "
                + region.planned()
                + ": during this statement the table was dropped or lost its data, or this driver"
                + " could not reach it for longer than its COLUMN_RETENTION. Run the statement"
                + " again.");
  }

  /**
   * Releases the lease, and removes the entries that the write has stored. If the manifest no
   * longer has the lease, as when the write has in fact committed, no entry is removed.
   */
  void abandon() {
    renewals.cancel(false);
    boolean[] wasHeld = {false};
    Manifest after =
        entry.update(
            manifest -> {
              wasHeld[0] = manifest.leases.containsKey(write);
              manifest.endLease(write, System.currentTimeMillis());
              return wasHeld[0];
            });
    SweepSchedule.add(region, after.nextSweep());
    if (wasHeld[0]) {
      new Sweeper(region).removeEntriesOf(write);
    }
  }
}
