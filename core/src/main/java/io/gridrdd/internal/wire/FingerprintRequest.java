package io.gridrdd.internal.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the fingerprints of some entries of one copy of a bucket, to compare it with another.
 *
 * @param known asks for the entries that the copy has itself changed, other than by these versions;
 *     or null to ask for {@code keys}
 * @param keys stored keys, which are answered in their order
 */
public record FingerprintRequest(int bucket, @Nullable VersionSet known, List<byte[]> keys)
    implements Request<List<FingerprintRequest.Fingerprint>> {
  /**
   * The state of one key.
   *
   * @param version the version of its last change, if the request did not name the key
   * @param checksum a checksum of its value, or -1 if it has none
   */
  @SuppressWarnings("ArrayRecordComponent") // Fingerprints are compared by their checksums.
  public record Fingerprint(byte[] key, long version, long checksum) {}

  @Override
  public Access access() {
    return Access.READ;
  }
}
