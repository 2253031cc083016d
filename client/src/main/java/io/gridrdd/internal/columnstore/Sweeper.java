package io.gridrdd.internal.columnstore;

import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.column.BatchId;
import io.gridrdd.internal.column.FormatVersion;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Removes a column table's <em>garbage</em>: the entries that no version of the table needs any
 * more. One such pass is a <em>sweep</em>.
 *
 * <p>A sweep lists the region's keys first, and then reads the manifest to decide which are
 * garbage. A write takes its lease before it stores an entry. So if a key was listed, the manifest
 * does not refer to it, and the write that stored it has no lease, then the entry can never become
 * part of the table. Queries of earlier versions may still read the entry, so it is kept until the
 * table's retention period has passed.
 */
final class Sweeper {
  /**
   * The key of the entry that holds the <em>marks</em>: for each piece of garbage, a time by which
   * it had become unused. The marks are only a hint. Garbage without a mark counts as unused since
   * {@link Manifest#retiredAt}.
   */
  private static final String MARKS_KEY = "0|garbage";

  private static final int MARKS_FORMAT = 1;

  private final ColumnRegion region;
  private final RegionClient client;

  Sweeper(ColumnRegion planned) {
    region = planned.refreshed();
    client = new RegionClient(region.planned(), TaskHooks.NONE);
  }

  /** Removes what a write has stored, once it is certain that the write will never commit. */
  void removeEntriesOf(long write) {
    ColumnEntries.remove(
        region.planned(),
        ColumnEntries.keys(client).stream()
            .filter(key -> BatchId.parse(key).filter(parts -> parts.write() == write).isPresent())
            .toList());
  }

  /** Sweeps the table if a sweep is due, and returns the time at which the next sweep is due. */
  long sweepIfDue() {
    long now = System.currentTimeMillis();
    ManifestEntry entry = new ManifestEntry(region);
    Manifest before = entry.read();
    if (before.nextSweep() > now) {
      return before.nextSweep();
    }
    List<String> keys = ColumnEntries.keys(client);
    Manifest manifest =
        entry.update(edited -> edited.leases.values().removeIf(lease -> lease.expiresAt() <= now));
    if (!entry.exists()) {
      return Manifest.NEVER;
    }
    long keptUntil = removeOldGarbage(keys, manifest, now);
    return entry
        .update(
            edited -> {
              // A write that has ended since the keys were listed may have left garbage that this
              // sweep did not see.
              boolean hasNewGarbage =
                  edited.retiredAt != before.retiredAt
                      || !Objects.equals(edited.commits.peekLast(), before.commits.peekLast())
                      || !edited.leases.keySet().equals(before.leases.keySet());
              edited.sweepAt =
                  hasNewGarbage ? Math.min(keptUntil, now + edited.retentionMillis) : keptUntil;
              return entry.exists();
            })
        .nextSweep();
  }

  /**
   * Removes the garbage whose retention period has passed, and records a mark for the remaining
   * garbage. Returns the earliest time at which any remaining garbage may be removed, or {@link
   * Manifest#NEVER} if none remains.
   */
  private long removeOldGarbage(List<String> keys, Manifest manifest, long now) {
    Map<BatchId, Long> headWrites =
        manifest.version.batches().stream()
            .collect(Collectors.toMap(ListedBatch::id, ListedBatch::headWrite));
    byte[] storedMarks = ColumnEntries.get(client, List.of(MARKS_KEY)).get(MARKS_KEY);
    Map<String, Long> oldMarks = storedMarks == null ? Map.of() : readMarks(storedMarks);
    Map<String, Long> marks = new TreeMap<>();
    List<String> expired = new ArrayList<>();
    for (String key : keys) {
      BatchId.Key parts = BatchId.parse(key).orElse(null);
      if (parts == null || manifest.leases.containsKey(parts.write())) {
        continue;
      }
      Long headWrite = headWrites.get(parts.batch());
      if (headWrite == null || (parts.isHead() && parts.write() != headWrite)) {
        // All the chunks of a batch share one mark, which is kept under the first chunk's key.
        String mark = parts.isHead() ? key : BatchId.chunkKey(key, 0);
        long retiredBy = oldMarks.getOrDefault(mark, manifest.retiredAt);
        if (retiredBy + manifest.retentionMillis <= now) {
          expired.add(key);
        } else {
          marks.put(mark, retiredBy);
        }
      }
    }
    if (marks.isEmpty() && storedMarks != null) {
      expired.add(MARKS_KEY);
    } else if (!marks.equals(oldMarks)) {
      ColumnEntries.swap(region.planned(), MARKS_KEY, storedMarks, toBytes(marks));
    }
    ColumnEntries.remove(region.planned(), expired);
    return marks.isEmpty()
        ? Manifest.NEVER
        : Collections.min(marks.values()) + manifest.retentionMillis;
  }

  private static Map<String, Long> readMarks(byte[] stored) {
    ByteSource in = new ByteSource(stored);
    FormatVersion.check("A column table's list of garbage", in.readUnsignedByte(), MARKS_FORMAT);
    return Manifest.readNumbers(in);
  }

  private static byte[] toBytes(Map<String, Long> marks) {
    ByteSink out = new ByteSink();
    out.writeByte(MARKS_FORMAT);
    Manifest.writeNumbers(marks, out);
    return out.toBytes();
  }
}
