package io.gridrdd.internal.wire;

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

  public Slice {
    if (fromHash < 0 || fromHash > toHash || toHash > HASH_END) {
      throw ByteSource.damaged("a range of hashes is not valid");
    }
  }

  public Slice startingAt(long hash) {
    return new Slice(bucket, hash, toHash, expected);
  }

  public boolean isWholeBucket() {
    return fromHash == 0 && toHash == HASH_END;
  }
}
