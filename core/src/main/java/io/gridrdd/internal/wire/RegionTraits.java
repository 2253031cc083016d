package io.gridrdd.internal.wire;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a region that, except for {@code holdsData}, are the same on all its servers.
 *
 * @param holdsData false on a server that cannot hold a complete copy of a bucket or of the region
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
   * The properties that the catalog needs to treat the region as a table.
   *
   * @param definition the table's definition, or empty if the catalog did not create the region
   * @param colocatedWith the path of the region that this one is colocated with, or empty
   * @param hasOtherListeners whether the region has cache listeners besides the one that holds the
   *     definition
   */
  public record Table(
      String definition, String colocatedWith, int redundancy, boolean hasOtherListeners)
      implements Serializable {
    public static final Table NONE = new Table("", "", 0, false);

    /**
     * Returns what tells this table from others of its name, or an empty string for a region that
     * is none.
     */
    public String id() {
      return TableOrigin.of(definition).id();
    }
  }

  /** How the bucket of a key is chosen. */
  public enum Routing {
    /** There is one bucket, which every server holds. */
    REPLICATED,
    /** The key's hash code chooses the bucket, so a client can compute it. */
    HASH,
    /** The region's PartitionResolver chooses the bucket, and only servers can run it. */
    RESOLVER
  }

  public boolean isPartitioned() {
    return routing != Routing.REPLICATED;
  }

  /** Returns the bucket of a key under {@link Routing#HASH}, by the same formula as Geode. */
  public int bucketByHash(Object key) {
    return Math.abs(key.hashCode() % bucketCount);
  }
}
