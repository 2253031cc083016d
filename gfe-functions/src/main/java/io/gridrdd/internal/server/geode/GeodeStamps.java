package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.server.VersionStamps;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.VersionSet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.apache.geode.distributed.internal.membership.InternalDistributedMember;
import org.apache.geode.internal.InternalDataSerializer;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.internal.cache.persistence.DiskStoreID;
import org.apache.geode.internal.cache.versions.RegionVersionHolder;
import org.apache.geode.internal.cache.versions.RegionVersionVector;
import org.apache.geode.internal.cache.versions.VersionSource;
import org.apache.geode.internal.cache.versions.VersionStamp;
import org.jspecify.annotations.Nullable;

/**
 * Reads the version vector of a bucket or a replica, and the version stamps of its entries, for the
 * change feed. A <em>writer</em> is Geode's {@link VersionSource}: a member or a disk store that
 * changes the bucket, and gives each of its changes the next version number.
 */
final class GeodeStamps implements VersionStamps<RegionEntry> {
  private static final int MAX_CACHED_WRITERS = 1000;

  private final LocalRegion data;
  private final RegionVersionVector<?> vector;
  private final boolean isPrimary;
  private final long ownWriter;

  GeodeStamps(LocalRegion data, RegionVersionVector<?> vector, boolean isPrimary) {
    this.data = data;
    this.vector = vector;
    this.isPrimary = isPrimary;
    ownWriter = writerIdOf(vector.getOwnerId());
  }

  /**
   * Returns the id by which the change feed knows a writer. Users' tokens and stream checkpoints
   * store these ids, so this computation must never change.
   */
  static long writerIdOf(VersionSource<?> writer) {
    if (writer instanceof DiskStoreID store) {
      return FeedTraits.writerId(
          store.getMostSignificantBits() ^ store.getLeastSignificantBits(), true);
    }
    InternalDistributedMember member = (InternalDistributedMember) writer;
    long address = Arrays.hashCode(member.getInetAddress().getAddress());
    return FeedTraits.writerId(
        (address << 32) ^ ((long) member.getVmViewId() << 16) ^ member.getMembershipPort(), false);
  }

  @Override
  public CopyHistory history() {
    VersionSet collected = collected();
    return new CopyHistory(
        System.identityHashCode(data) ^ Long.hashCode(GeodeFeedTraits.PROCESS_ID),
        isPrimary,
        ownWriter(),
        collected.plus(received(writer -> true)),
        collected,
        data.getRegionMap().size(),
        invalidations());
  }

  /**
   * Geode sets the flag before it invalidates the first entry, and never resets it. Its count is of
   * all the region's copies on this server, and stays 0 if it keeps no statistics.
   */
  private int invalidations() {
    if (!data.getImageState().getRegionInvalidated()) {
      return 0;
    }
    return 1
        + (int)
            (Boolean.getBoolean("gemfire.statsDisabled")
                ? System.nanoTime()
                : data.getCachePerfStats().getInvalidates());
  }

  /** A version that existed before this server started cannot belong to a change made since. */
  @Override
  public boolean reuses(VersionSet seen, long millis) {
    long started = data.cacheTimeMillis() - ManagementFactory.getRuntimeMXBean().getUptime();
    if (started <= millis) {
      return false;
    }
    int site = data.getDistributionManager().getDistributedSystemId();
    for (Iterator<RegionEntry> entries = EntryMapIterator.of(data, false); entries.hasNext(); ) {
      RegionEntry entry = entries.next();
      synchronized (entry) {
        VersionStamp<?> stamp = entry.getVersionStamp();
        // A change from another site has that site's time. Each other writer has a clock of its own
        // too, but is asked itself.
        if (stamp.getVersionTimeStamp() > started
            && stamp.getDistributedSystemId() == (byte) site) {
          Stamp last = stampOf(entry);
          if (last != null && last.writer() == ownWriter && last.isIn(seen)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  @Override
  public long ownWriter() {
    return ownWriter;
  }

  /**
   * A copy that was made after a member left has a hole for each of that member's changes that had
   * been overwritten. No entry has such a stamp, so those holes are left out.
   */
  @Override
  public VersionSet applied() {
    return collected()
        .plus(
            received(
                writer ->
                    !(writer instanceof InternalDistributedMember member)
                        || data.getDistributionManager().isCurrentMember(member)));
  }

  @Override
  public VersionSet collected() {
    VersionSet collected = VersionSet.EMPTY;
    for (Map.Entry<? extends VersionSource<?>, Long> writer :
        vector.getMemberToGCVersion().entrySet()) {
      collected = collected.plus(VersionSet.upTo(writerIdOf(writer.getKey()), writer.getValue()));
    }
    return collected;
  }

  private VersionSet received(Predicate<VersionSource<?>> keepsHoles) {
    // Called for its side effect: it updates the vector's record of its owner's versions, which the
    // loop below reads.
    vector.getCurrentVersion();
    VersionSet versions = VersionSet.EMPTY;
    for (Map.Entry<? extends VersionSource<?>, ? extends RegionVersionHolder<?>> writer :
        vector.getMemberToVersion().entrySet()) {
      long id = writerIdOf(writer.getKey());
      versions =
          versions.plus(
              keepsHoles.test(writer.getKey())
                  ? versionsIn(writer.getValue(), id)
                  : VersionSet.upTo(id, writer.getValue().getVersion()));
    }
    return versions;
  }

  @Override
  public @Nullable Stamp stampOf(RegionEntry entry) {
    // Geode holds the entry's monitor while it assigns a write's version and changes the entry.
    synchronized (entry) {
      VersionStamp<?> stamp = entry.getVersionStamp();
      VersionSource<?> writer = stamp.getMemberID();
      return stamp.getRegionVersion() == 0
          ? null
          : new Stamp(
              writer == null ? ownWriter : writerIdOf(writer),
              stamp.getRegionVersion(),
              stamp.getEntryVersion() == 1);
    }
  }

  /**
   * Returns the versions that this copy has received from one writer. They can have holes, which
   * Geode calls exceptions. Geode exposes the holes only in the holder's serialized form, so this
   * method serializes the holder and parses the bytes.
   */
  static VersionSet versionsIn(RegionVersionHolder<?> live, long writer) {
    // Serializes a clone, because serializing the live holder would take a lock that writes to the
    // region need.
    RegionVersionHolder<?> holder = live.clone();
    if (holder.getExceptionCount() == 0) {
      return VersionSet.upTo(writer, holder.getVersion());
    }
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      holder.toData(new DataOutputStream(bytes));
      DataInput in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
      long highest = InternalDataSerializer.readUnsignedVL(in);
      long holes = InternalDataSerializer.readUnsignedVL(in);
      in.readBoolean();
      TreeMap<Long, Long> missing = new TreeMap<>();
      for (long i = 0; i < holes; i++) {
        readHole(in, missing);
      }
      long[] bounds =
          missing.entrySet().stream()
              .flatMapToLong(range -> LongStream.of(range.getKey(), range.getValue()))
              .toArray();
      return VersionSet.upTo(writer, highest).minus(VersionSet.of(writer, bounds));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads one serialized hole, and adds its ranges of missing versions to {@code missing}, each as
   * an inclusive start and an exclusive end. Geode writes the last version before the hole, and
   * then the number of versions that have since arrived inside the hole. Each of those versions
   * follows, and finally the first version after the hole, each as its difference from the previous
   * one.
   */
  private static void readHole(DataInput in, Map<Long, Long> missing) throws IOException {
    long present = InternalDataSerializer.readUnsignedVL(in);
    for (long steps = InternalDataSerializer.readUnsignedVL(in) + 1; steps > 0; steps--) {
      long next = present + InternalDataSerializer.readUnsignedVL(in);
      if (next > present + 1) {
        missing.merge(present + 1, next, Math::max);
      }
      present = next;
    }
  }

  @Override
  public Predicate<RegionEntry> changedSince(VersionSet seen) {
    LongPredicate ofOwner = seen.testFor(ownWriter);
    // Geode keeps one object for each writer, so this map stays small.
    IdentityHashMap<VersionSource<?>, LongPredicate> ofOthers = new IdentityHashMap<>();
    return entry -> {
      VersionSource<?> writer;
      long version;
      // Geode holds the entry's monitor while it assigns a write's version and changes the entry,
      // so this block waits for a write that is in progress.
      synchronized (entry) {
        VersionStamp<?> stamp = entry.getVersionStamp();
        writer = stamp.getMemberID();
        version = stamp.getRegionVersion();
      }
      LongPredicate isSeen = writer == null ? ofOwner : ofOthers.get(writer);
      if (isSeen == null) {
        if (ofOthers.size() > MAX_CACHED_WRITERS) {
          ofOthers.clear();
        }
        isSeen = seen.testFor(writerIdOf(writer));
        ofOthers.put(writer, isSeen);
      }
      // Version 0 means that Geode has added the entry to its map, but has not yet started the
      // write that creates it.
      return version > 0 && !isSeen.test(version);
    };
  }
}
