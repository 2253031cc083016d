package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What is the same for a region on all its servers.
 *
 * @param holdsData false on a server that only passes operations on to others
 */
public record RegionTraits(
    Routing routing,
    int bucketCount,
    boolean holdsData,
    boolean persistent,
    @Nullable String keyConstraint)
    implements Serializable {
  /** How a key finds its bucket. */
  public enum Routing {
    /** There is one bucket, which every server holds. */
    REPLICATED,
    /** By the key's hash code. */
    HASH,
    /** By the region's PartitionResolver, which only servers can run. */
    RESOLVER
  }

  public boolean isPartitioned() {
    return routing != Routing.REPLICATED;
  }

  /** The bucket of a key under {@link Routing#HASH}. */
  public int bucketByHash(Object key) {
    return Math.abs(key.hashCode() % bucketCount);
  }

  static RegionTraits read(ByteSource in) {
    return new RegionTraits(
        in.readEnum(Routing.class),
        in.readInt(),
        in.readBoolean(),
        in.readBoolean(),
        in.readNullableString());
  }

  void write(ByteSink out) {
    out.writeEnum(routing);
    out.writeInt(bucketCount);
    out.writeBoolean(holdsData);
    out.writeBoolean(persistent);
    out.writeString(keyConstraint);
  }
}
