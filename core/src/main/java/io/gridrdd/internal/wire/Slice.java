package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a bucket whose key hash is at least {@code fromHash} and below {@code toHash}. The
 * hash is the same on every server, so a read can resume from a hash on any copy of the bucket.
 *
 * @param expected the bucket's versions when the read was planned, by which a loss of data is
 *     detected; null if the bucket did not exist then
 */
public record Slice(int bucket, long fromHash, long toHash, @Nullable BucketVersions expected)
    implements Serializable {
  /** The exclusive upper bound of all key hashes. */
  public static final long HASH_END = 1L << 31;

  public Slice startingAt(long hash) {
    return new Slice(bucket, hash, toHash, expected);
  }

  public boolean isWholeBucket() {
    return fromHash == 0 && toHash == HASH_END;
  }

  public static Slice read(ByteSource in) {
    Slice slice =
        new Slice(
            in.readInt(),
            in.readLong(),
            in.readLong(),
            in.readBoolean() ? BucketVersions.read(in) : null);
    if (slice.fromHash < 0 || slice.fromHash > slice.toHash || slice.toHash > HASH_END) {
      throw ByteSource.damaged("a range of hashes is not valid");
    }
    return slice;
  }

  public void write(ByteSink out) {
    out.writeInt(bucket);
    out.writeLong(fromHash);
    out.writeLong(toHash);
    out.writeBoolean(expected != null);
    if (expected != null) {
      expected.write(out);
    }
  }
}
