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
import java.util.Arrays;
import java.util.IdentityHashMap;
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

/** Reads the version vector of a bucket or a replica, and the version stamps of its entries. */
final class GeodeStamps implements VersionStamps<RegionEntry> {
  private static final int MAX_CACHED_WRITERS = 1000;

  private final LocalRegion data;
  private final RegionVersionVector<?> vector;
  private final boolean isPrimary;

  GeodeStamps(LocalRegion data, RegionVersionVector<?> vector, boolean isPrimary) {
    this.data = data;
    this.vector = vector;
    this.isPrimary = isPrimary;
  }

  /** Tokens hold these ids, so the way to compute them must never change. */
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
    VersionSet collected = VersionSet.EMPTY;
    for (Map.Entry<? extends VersionSource<?>, Long> writer :
        vector.getMemberToGCVersion().entrySet()) {
      collected = collected.plus(VersionSet.upTo(writerIdOf(writer.getKey()), writer.getValue()));
    }
    // This call also brings the vector's record of its owner up to date.
    vector.getCurrentVersion();
    VersionSet versions = collected;
    for (Map.Entry<? extends VersionSource<?>, ? extends RegionVersionHolder<?>> writer :
        vector.getMemberToVersion().entrySet()) {
      versions = versions.plus(versionsIn(writer.getValue(), writerIdOf(writer.getKey())));
    }
    return new CopyHistory(
        System.identityHashCode(data) ^ Long.hashCode(GeodeFeedTraits.PROCESS_ID),
        isPrimary,
        writerIdOf(vector.getOwnerId()),
        versions,
        collected,
        data.getRegionMap().size());
  }

  /** Geode shows the holes in a writer's versions only in their serialized form. */
  static VersionSet versionsIn(RegionVersionHolder<?> live, long writer) {
    // A copy is used, because serializing takes the lock that writers need.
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
   * A hole is the version before it, the number of versions that have arrived inside it, and then
   * the distance to each of those and to the version after it.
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
    LongPredicate ofOwner = seen.testFor(writerIdOf(vector.getOwnerId()));
    // Geode keeps one object for each writer, so this map stays small.
    IdentityHashMap<VersionSource<?>, LongPredicate> ofOthers = new IdentityHashMap<>();
    return entry -> {
      VersionSource<?> writer;
      long version;
      // A writer takes its version, and changes the entry, while it holds this lock.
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
      // An entry has no version until the change that creates it starts.
      return version > 0 && !isSeen.test(version);
    };
  }
}
