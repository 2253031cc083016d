package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What is the same for a region on all its servers.
 *
 * @param holdsData false on a server that has no whole copy of a bucket or of the region to offer
 */
public record RegionTraits(
    Routing routing,
    int bucketCount,
    boolean holdsData,
    boolean persistent,
    @Nullable String keyConstraint,
    Table table)
    implements Serializable {
  /**
   * What matters to a catalog.
   *
   * @param definition empty unless the catalog made the region
   * @param colocatedWith a region's path, or empty
   */
  public record Table(
      String definition, String colocatedWith, int redundancy, boolean hasOtherListeners)
      implements Serializable {
    public static final Table NONE = new Table("", "", 0, false);
  }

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
        in.readNullableString(),
        new Table(in.readString(), in.readString(), in.readInt(), in.readBoolean()));
  }

  void write(boolean offersData, ByteSink out) {
    out.writeEnum(routing);
    out.writeInt(bucketCount);
    out.writeBoolean(offersData);
    out.writeBoolean(persistent);
    out.writeString(keyConstraint);
    out.writeString(table.definition());
    out.writeString(table.colocatedWith());
    out.writeInt(table.redundancy());
    out.writeBoolean(table.hasOtherListeners());
  }
}
