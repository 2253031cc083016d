package io.gridrdd.internal.server.geode;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.server.Bucket;
import io.gridrdd.internal.server.EntryChange;
import io.gridrdd.internal.wire.Fault;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.geode.cache.CacheWriterException;
import org.apache.geode.cache.CommitConflictException;
import org.apache.geode.cache.EntryNotFoundException;
import org.apache.geode.cache.Operation;
import org.apache.geode.internal.cache.BucketRegion;
import org.apache.geode.internal.cache.DistributedPutAllOperation;
import org.apache.geode.internal.cache.DistributedRemoveAllOperation;
import org.apache.geode.internal.cache.EntryEventImpl;
import org.apache.geode.internal.cache.EventID;
import org.apache.geode.internal.cache.ForceReattemptException;
import org.apache.geode.internal.cache.PartitionedRegion;
import org.apache.geode.internal.cache.TXLockRequest;
import org.apache.geode.internal.cache.TXRegionLockRequestImpl;
import org.apache.geode.internal.cache.ha.ThreadIdentifier;
import org.apache.geode.internal.cache.tier.sockets.ClientProxyMembershipID;
import org.apache.geode.internal.cache.tier.sockets.VersionedObjectList;
import org.apache.geode.internal.cache.versions.ConcurrentCacheModificationException;

/**
 * Changes entries of a primary bucket as one putAll and one removeAll, each only if it is still as
 * it was seen. Geode's own bulk operations cannot have a condition, and its conditional ones cost a
 * round trip to the redundant copy for each entry.
 *
 * <p>The steps are those that Geode takes for a client's putAll on the primary, so callbacks,
 * subscribers and queues get the same events. Every other writer of these keys is kept out
 * meanwhile: operations by the bucket's key locks, and transactions, which ignore those, by a
 * reservation.
 */
final class BucketBulkWrite {
  private static final long RESERVATION_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final PartitionedRegion region;
  private final BucketRegion data;
  private final Bucket<?> bucket;
  private final ClientProxyMembershipID client;

  private final boolean heedsCriticalThreshold;

  BucketBulkWrite(
      BucketRegion data,
      Bucket<?> bucket,
      ClientProxyMembershipID client,
      boolean heedsCriticalThreshold) {
    region = data.getPartitionedRegion();
    this.data = data;
    this.bucket = bucket;
    this.client = client;
    this.heedsCriticalThreshold = heedsCriticalThreshold;
  }

  void apply(List<EntryChange> changes) {
    Object[] keys = changes.stream().map(EntryChange::key).toArray();
    // A committing transaction's listeners may wait for a key lock, so the reservation comes first.
    TXLockRequest reservation = reserve(changes);
    try {
      data.waitUntilLocked(keys);
      try {
        data.doLockForPrimary(false);
        try {
          Map<Boolean, List<EntryChange>> byRemoval =
              changes.stream()
                  .filter(change -> change.isCurrentIn(bucket))
                  .collect(Collectors.partitioningBy(change -> change.value() == null));
          putAll(requireNonNull(byRemoval.get(false)));
          removeAll(requireNonNull(byRemoval.get(true)));
        } finally {
          data.doUnlockForPrimary();
        }
      } finally {
        data.removeAndNotifyKeys(keys);
      }
    } catch (ForceReattemptException moved) {
      throw new Fault(Fault.Kind.TRANSIENT, "its bucket has moved: " + moved.getMessage());
    } finally {
      reservation.releaseLocal();
    }
  }

  private TXLockRequest reserve(List<EntryChange> changes) {
    TXRegionLockRequestImpl keys = new TXRegionLockRequestImpl(region.getCache(), data);
    changes.stream()
        .filter(change -> change.basis() != EntryChange.Basis.PRESENCE)
        .forEach(change -> keys.addEntryKey(change.key(), true));
    TXLockRequest reservation = new TXLockRequest();
    if (!keys.isEmpty()) {
      reservation.addLocalRequest(keys);
    }
    long deadline = System.nanoTime() + RESERVATION_NANOS;
    while (true) {
      try {
        reservation.obtain(region.getSystem());
        return reservation;
      } catch (CommitConflictException isCommitting) {
        if (System.nanoTime() - deadline > 0) {
          throw new Fault(Fault.Kind.TRANSIENT, "transactions keep the keys of this batch busy");
        }
        LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(200));
      }
    }
  }

  private void putAll(List<EntryChange> puts) throws ForceReattemptException {
    if (puts.isEmpty()) {
      return;
    }
    EntryEventImpl base = start(Operation.PUTALL_CREATE, puts.size());
    DistributedPutAllOperation bulk = new DistributedPutAllOperation(base, puts.size(), false);
    VersionedObjectList versions = newVersions(puts.size());
    try {
      applyEach(
          puts,
          base,
          versions,
          event -> {
            if (heedsCriticalThreshold) {
              region.checkIfAboveThreshold(event);
            }
            event.setPutAllOperation(bulk);
            event.makeSerializedNewValue();
            if (!region.getDataStore().putLocally(data, event, false, false, null, false, 0)) {
              throw new ForceReattemptException("a put had no effect");
            }
          });
    } finally {
      // What the primary has applied must reach the other copies, even after a failure.
      try {
        bulk.setUseFakeEventId(true);
        region.checkReadiness();
        data.getDataView().postPutAll(bulk, versions, data);
        region.checkReadiness();
      } finally {
        base.release();
        bulk.freeOffHeapResources();
      }
    }
  }

  private void removeAll(List<EntryChange> removals) throws ForceReattemptException {
    if (removals.isEmpty()) {
      return;
    }
    EntryEventImpl base = start(Operation.REMOVEALL_DESTROY, removals.size());
    DistributedRemoveAllOperation bulk =
        new DistributedRemoveAllOperation(base, removals.size(), false);
    VersionedObjectList versions = newVersions(removals.size());
    try {
      applyEach(
          removals,
          base,
          versions,
          event -> {
            event.setRemoveAllOperation(bulk);
            region.getDataStore().destroyLocally(data.getId(), event, null);
          });
    } finally {
      try {
        bulk.setUseFakeEventId(true);
        region.checkReadiness();
        data.getDataView().postRemoveAll(bulk, versions, data);
        region.checkReadiness();
      } finally {
        base.release();
        bulk.freeOffHeapResources();
      }
    }
  }

  private VersionedObjectList newVersions(int size) {
    return new VersionedObjectList(size, true, data.getConcurrencyChecksEnabled());
  }

  /** Returns the event of a whole bulk operation, with the first of a range of event ids. */
  private EntryEventImpl start(Operation operation, int entries) {
    EventID first = new EventID(region.getSystem());
    first.reserveSequenceId(entries - 1);
    // Geode numbers the events of each bucket as those of a thread of their own.
    EventID id =
        new EventID(
            first.getMembershipID(),
            ThreadIdentifier.createFakeThreadIDForBulkOp(data.getId(), first.getThreadID()),
            first.getSequenceID());
    EntryEventImpl base =
        EntryEventImpl.create(
            data, operation, null, null, null, true, region.getMyId(), true, true);
    base.setEventId(id);
    base.setContext(client);
    data.recordBulkOpStart(new ThreadIdentifier(id.getMembershipID(), id.getThreadID()), id);
    return base;
  }

  private interface Step {
    void take(EntryEventImpl event) throws ForceReattemptException;
  }

  private void applyEach(
      List<EntryChange> changes, EntryEventImpl base, VersionedObjectList versions, Step step)
      throws ForceReattemptException {
    for (int i = 0; i < changes.size(); i++) {
      EntryChange change = changes.get(i);
      byte[] value = change.value();
      EntryEventImpl event =
          EntryEventImpl.create(
              region,
              base.getOperation(),
              change.key(),
              value == null ? null : ClientOperations.valueOf(value, region),
              null,
              false,
              region.getMyId(),
              true,
              new EventID(base.getEventId(), i));
      try {
        event.setContext(client);
        event.setInvokePRCallbacks(true);
        step.take(event);
        markApplied(change, event, versions);
      } catch (EntryNotFoundException | ConcurrentCacheModificationException isSuperseded) {
        markApplied(change, event, versions);
      } catch (CacheWriterException veto) {
        change.markVetoed(veto);
      } finally {
        event.release();
      }
    }
  }

  private static void markApplied(
      EntryChange change, EntryEventImpl event, VersionedObjectList versions) {
    versions.addKeyAndVersion(change.key(), event.getVersionTag());
    change.markApplied();
  }
}
