package io.gridrdd.internal.client;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.wire.RegionReport.BucketCopy;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Wire;
import java.io.Serial;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * The serialized form of a {@link RegionLayout}, with all bucket copies packed into one byte array.
 * Every task receives the layout, and Java serialization of an object for each bucket would take
 * longer than a short read does.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CompactRegionLayout(
    UUID id,
    RegionTraits traits,
    List<Server> servers,
    Set<Address> allServers,
    byte[] copies,
    BitSet created,
    Set<String> keyClasses,
    Set<String> serializedClasses,
    boolean isComplete,
    RegionSetup setup)
    implements Serializable {
  /** The tasks of a stage receive the same bytes, so an executor unpacks them only once. */
  private static final Cache<UUID, RegionLayout> UNPACKED =
      CacheBuilder.newBuilder().maximumSize(16).softValues().build();

  static CompactRegionLayout of(RegionLayout layout) {
    Map<Server, Integer> positions = new HashMap<>();
    layout.servers().forEach(server -> positions.put(server, positions.size()));
    ByteSink out = new ByteSink();
    layout
        .copiesByBucket()
        .forEach(
            (bucket, copies) -> {
              for (RegionLayout.Copy copy : copies) {
                out.writeLength(requireNonNull(positions.get(copy.server())));
                Wire.write(
                    BucketCopy.class,
                    new BucketCopy(
                        bucket,
                        copy.primary(),
                        copy.entries(),
                        copy.bytes(),
                        copy.versions(),
                        copy.applied()),
                    out);
              }
            });
    return new CompactRegionLayout(
        UUID.randomUUID(),
        layout.traits(),
        layout.servers(),
        layout.allServers(),
        out.toBytes(),
        layout.createdBuckets(),
        layout.keyClasses(),
        layout.serializedClasses(),
        layout.isComplete(),
        layout.setup());
  }

  @Serial
  private Object readResolve() {
    return UNPACKED.asMap().computeIfAbsent(id, unused -> unpack());
  }

  private RegionLayout unpack() {
    Map<Integer, List<RegionLayout.Copy>> byBucket = new HashMap<>();
    ByteSource in = new ByteSource(copies);
    while (in.remaining() > 0) {
      RegionLayout.addCopy(byBucket, servers.get(in.readLength()), Wire.read(BucketCopy.class, in));
    }
    return new RegionLayout(
        traits,
        servers,
        allServers,
        byBucket,
        created,
        keyClasses,
        serializedClasses,
        isComplete,
        setup);
  }
}
