package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionTraits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers a {@code DescribeRegionRequest} with what this server knows and holds of a region. */
final class RegionReporter {
  private static final int MAX_SAMPLED_KEYS = 256;

  private RegionReporter() {}

  static RegionReport report(
      ServerStore store, @Nullable RegionStore region, Access access, int openCursors) {
    if (region == null) {
      return new RegionReport(
          store.socketBufferBytes(),
          0,
          null,
          store.regionPaths(access),
          List.of(),
          new BitSet(),
          List.of(),
          store.member(),
          null);
    }
    RegionTraits traits = region.traits();
    List<RegionReport.BucketCopy> copies = new ArrayList<>();
    BitSet created = new BitSet();
    List<Object> keys = new ArrayList<>();
    int keysPerBucket = Math.max(1, MAX_SAMPLED_KEYS / traits.bucketCount());
    for (int id = 0; id < traits.bucketCount(); id++) {
      Bucket<?> bucket = region.bucket(id);
      created.set(id, bucket != null || region.isCreated(id));
      if (bucket != null) {
        copies.add(
            new RegionReport.BucketCopy(
                id, bucket.isPrimary(), bucket.size(), bucket.bytes(), bucket.versions()));
        sampleKeys(bucket, Math.min(MAX_SAMPLED_KEYS, keys.size() + keysPerBucket), keys);
      }
    }
    return new RegionReport(
        store.socketBufferBytes(),
        openCursors,
        traits,
        List.of(),
        copies,
        created,
        keys.stream().map(region::keyClass).distinct().toList(),
        store.member(),
        region.setup(keys));
  }

  /** Adds keys of a bucket to a list, until the list has the given size. */
  private static <E> void sampleKeys(Bucket<E> bucket, int size, List<Object> keys) {
    if (keys.size() >= size || bucket.size() == 0) {
      return;
    }
    for (Iterator<E> entries = bucket.entriesForKeys(); keys.size() < size && entries.hasNext(); ) {
      E entry = entries.next();
      if (!bucket.isRemoved(entry)) {
        keys.add(bucket.key(entry));
      }
    }
  }
}
