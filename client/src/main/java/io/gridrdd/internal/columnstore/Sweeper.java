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
 * Removes the entries that no version of a table needs any more.
 *
 * <p>It lists the keys first, and reads the manifest afterwards. A write takes its lease before it
 * stores an entry. So a listed entry that the manifest does not name, and whose write has no lease,
 * can never become part of the table. Queries of earlier versions may still read it, so it is kept
 * until the table's retention has passed.
 */
final class Sweeper {
  /** The entry that says since when each piece of garbage has been known. It is only a hint. */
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

  /** Sweeps if that is due, and returns when it is next due. */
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
              // A write that has ended since the keys were listed may have left more.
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

  /** Returns when the first of the garbage that is kept may go. */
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
        // A batch's chunks share one mark.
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
