package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one server has configured a region, as far as that decides what a job may do with it.
 *
 * @param evictsEntries whether it destroys entries of its own accord to free memory
 * @param holders the members, this one included, that store buckets or a replica of the region
 * @param removalRefusal why this server cannot remove some of its keys; null if it can remove all
 *     that it sampled
 */
public record RegionSetup(
    Storage storage, boolean evictsEntries, List<String> holders, @Nullable String removalRefusal)
    implements Serializable {
  /** What a server stores of a region. */
  public enum Storage {
    /** Whole buckets or a whole replica, which Geode keeps equal to the other copies. */
    SHARED,
    /** Entries of its own, which no other member sees. */
    LOCAL,
    /** Whichever entries of a distributed region it has happened to receive and keep. */
    PARTIAL,
    /** Nothing: it passes operations on to other members. */
    NONE;

    /** Whether a scan can rely on what this server stores. */
    public boolean holdsData() {
      return this == SHARED || this == LOCAL;
    }
  }

  /** What holds for the region on both servers together: a limit of either is a limit of both. */
  public RegionSetup and(RegionSetup other) {
    return new RegionSetup(
        storage,
        evictsEntries || other.evictsEntries,
        holders,
        removalRefusal != null ? removalRefusal : other.removalRefusal);
  }

  static RegionSetup read(ByteSource in) {
    return new RegionSetup(
        in.readEnum(Storage.class),
        in.readBoolean(),
        in.readList(in::readString),
        in.readNullableString());
  }

  void write(ByteSink out) {
    out.writeEnum(storage);
    out.writeBoolean(evictsEntries);
    out.writeList(holders, out::writeString);
    out.writeString(removalRefusal);
  }
}
