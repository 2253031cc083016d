package io.gridrdd.internal.server;

import io.gridrdd.GridException;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.FingerprintRequest;
import io.gridrdd.internal.wire.FingerprintRequest.Fingerprint;
import io.gridrdd.internal.wire.ReusedVersionsRequest;
import io.gridrdd.internal.wire.VersionSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.zip.CRC32C;

/** Answers the change feed's questions that a version vector cannot, by looking at the entries. */
final class HistoryChecks {
  /**
   * {@code invalidateRegion} can leave every entry of a copy without a value. Geode replicates a
   * batch of removals in one message, so this many of them speak for the rest.
   */
  private static final int MAX_WITHOUT_A_VALUE = 10_000;

  private HistoryChecks() {}

  static boolean reusesVersions(RegionStore region, ReusedVersionsRequest request) {
    return stampsOf(hosted(region, request.bucket())).reuses(request.seen(), request.millis());
  }

  static List<Fingerprint> fingerprints(
      ServerStore store, RegionStore region, FingerprintRequest request) {
    Bucket<?> bucket = hosted(region, request.bucket());
    VersionSet known = request.known();
    KeyDecoder keys = new KeyDecoder(store, region);
    List<Fingerprint> found =
        known != null
            ? ofOwnChanges(region, bucket, known)
            : request.keys().stream()
                .map(key -> new Fingerprint(key, 0, checksumOf(bucket, keys.read(key))))
                .toList();
    if (!bucket.isStillHosted()) {
      throw moved(request.bucket());
    }
    return found;
  }

  private static <E> List<Fingerprint> ofOwnChanges(
      RegionStore region, Bucket<E> bucket, VersionSet known) {
    VersionStamps<E> stamps = stampsOf(bucket);
    List<Fingerprint> found = new ArrayList<>();
    int withoutAValue = 0;
    for (Iterator<E> entries = bucket.entriesForKeys(); entries.hasNext(); ) {
      E entry = entries.next();
      VersionStamps.Stamp stamp = stamps.stampOf(entry);
      if (stamp != null
          && stamp.writer() == stamps.ownWriter()
          && !stamp.isIn(known)
          && (bucket.hasValue(entry) || withoutAValue++ < MAX_WITHOUT_A_VALUE)) {
        Object key = bucket.key(entry);
        found.add(new Fingerprint(region.storedKey(key), stamp.version(), checksumOf(bucket, key)));
      }
    }
    return found;
  }

  private static <E> long checksumOf(Bucket<E> bucket, Object key) {
    E entry = bucket.entry(key);
    byte[] value = entry == null ? null : bucket.value(entry);
    if (value == null) {
      return -1;
    }
    CRC32C checksum = new CRC32C();
    checksum.update(value);
    return checksum.getValue();
  }

  private static Bucket<?> hosted(RegionStore region, int id) {
    Bucket<?> bucket = id < 0 || id >= region.traits().bucketCount() ? null : region.bucket(id);
    if (bucket == null) {
      throw moved(id);
    }
    return bucket;
  }

  private static <E> VersionStamps<E> stampsOf(Bucket<E> bucket) {
    VersionStamps<E> stamps = bucket.stamps();
    if (stamps == null) {
      throw new GridException("It has no versions. Create it with concurrency checks on.");
    }
    return stamps;
  }

  private static Fault moved(int bucket) {
    return new Fault(Fault.Kind.TRANSIENT, "it does not have bucket " + bucket);
  }
}
