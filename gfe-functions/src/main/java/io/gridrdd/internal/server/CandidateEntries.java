package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.ScanRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Narrows a bucket to the entries that a scan needs to look at: by key, or by an index. */
final class CandidateEntries {
  private final Map<Integer, Set<Object>> keysByBucket = new HashMap<>();
  private final Map<Object, List<Integer>> idsByKey = new HashMap<>();
  private final List<IndexProbe> probes;

  CandidateEntries(ServerStore store, RegionStore region, ScanRequest scan) {
    KeyDecoder keyDecoder = new KeyDecoder(store, region);
    for (ScanRequest.Key wanted : scan.keys()) {
      Object key = keyDecoder.read(wanted.bytes());
      keysByBucket.computeIfAbsent(wanted.bucket(), unused -> new HashSet<>()).add(key);
      idsByKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(wanted.id());
    }
    probes =
        scan.keys().isEmpty() && region.hasIndexes() ? IndexProbe.of(scan.selection()) : List.of();
  }

  /**
   * Returns the entries of a bucket that may match, or null if the whole bucket must be scanned.
   */
  <E> @Nullable Collection<E> candidates(Bucket<E> bucket, int id) {
    if (!idsByKey.isEmpty()) {
      return keysByBucket.getOrDefault(id, Set.of()).stream()
          .map(bucket::entry)
          .filter(Objects::nonNull)
          .toList();
    }
    for (IndexProbe probe : probes) {
      Collection<E> candidates = bucket.candidates(probe);
      if (candidates != null) {
        return candidates;
      }
    }
    return null;
  }

  /** Returns the ids under which the request asked for a key. */
  List<Integer> idsOf(Object key) {
    return idsByKey.getOrDefault(key, List.of());
  }
}
