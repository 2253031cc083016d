package io.gridrdd.internal.wire;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one server's configuration of a region that decide what a job may do with it.
 *
 * @param evictsEntries whether the server destroys entries to free memory
 * @param numbersChanges whether the server stamps entries with versions
 * @param holders the members, including this one, that store buckets or a replica of the region
 * @param removalRefusal why the server cannot remove some of its keys, or null if it can remove all
 *     those that it sampled
 * @param heapBytes the size of the server's heap
 * @param hasLostBuckets whether the region is a table, and the server has seen a bucket lose its
 *     last copy and not be created again
 */
public record RegionSetup(
    Storage storage,
    boolean evictsEntries,
    boolean numbersChanges,
    List<String> holders,
    @Nullable String removalRefusal,
    EntryExpiry entryExpiry,
    long heapBytes,
    boolean hasLostBuckets)
    implements Serializable {
  /** What a server stores of a region. */
  public enum Storage {
    /**
     * The server stores whole buckets or a whole replica, which Geode keeps equal to other copies.
     */
    SHARED,
    /** The server stores entries of its own, which no other member sees. */
    LOCAL,
    /** The server stores only those entries of a distributed region that it happened to receive. */
    PARTIAL,
    /** The server stores nothing, and passes operations on to other members. */
    NONE;

    /** Whether a scan can rely on what this server stores. */
    public boolean holdsData() {
      return this == SHARED || this == LOCAL;
    }
  }

  /**
   * Whether each entry can have a time to live of its own. The constants are ordered by how far the
   * region is from supporting that, with the furthest last.
   */
  public enum EntryExpiry {
    /** The region's custom expiry is GridRDD's. */
    ENABLED,
    /** The region has no custom expiry, and can be given one. */
    AVAILABLE,
    /** The region has a custom expiry of its application's. */
    TAKEN,
    /** The region keeps no statistics, without which Geode expires nothing. */
    NO_STATISTICS;

    /** The name of GridRDD's custom expiry, as a region's configuration gives it. */
    public static final String CLASS_NAME = "io.gridrdd.internal.server.geode.RowExpiry";
  }

  /** Combines the setups of two servers. A restriction that either has applies to the result. */
  public RegionSetup and(RegionSetup other) {
    return new RegionSetup(
        storage,
        evictsEntries || other.evictsEntries,
        numbersChanges && other.numbersChanges,
        holders,
        removalRefusal != null ? removalRefusal : other.removalRefusal,
        entryExpiry.compareTo(other.entryExpiry) > 0 ? entryExpiry : other.entryExpiry,
        Math.min(heapBytes, other.heapBytes),
        hasLostBuckets || other.hasLostBuckets);
  }
}
