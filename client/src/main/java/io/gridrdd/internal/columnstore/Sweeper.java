package io.gridrdd.internal.columnstore;

import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.column.BatchId;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.FormatVersion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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
 * table's retention period has passed, or until there is more garbage than its {@link Allowance}.
 */
final class Sweeper {
  /**
   * The key of the entry that holds the <em>marks</em>: for each piece of garbage, a time by which
   * it had become unused. The marks are only a hint. Garbage without a mark counts as unused since
   * {@link Manifest#retiredAt}.
   */
  private static final String MARKS_KEY = "0|garbage";

  private static final int MARKS_FORMAT = 1;

  /** A table's <em>share</em> is one part in this many of the grid's heap. */
  private static final int SHARES = 8;

  /** How much garbage a sweep leaves at most. */
  enum Allowance {
    /** For a write that is about to turn the present rows into garbage too. */
    SHARE,
    /** Lets the queries that were running finish on the version that a write has just replaced. */
    SHARE_AND_ONE_VERSION
  }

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
        ColumnEntries.sizes(client).keySet().stream()
            .filter(key -> BatchId.parse(key).filter(parts -> parts.write() == write).isPresent())
            .toList());
  }

  /**
   * Sweeps the table if it is large enough to have too much garbage. Returns the time of the next
   * sweep that this calls for.
   */
  long trimTo(Allowance allowance) {
    RegionLayout layout = region.planned().layout();
    return layout.bytes() > shareIn(layout) ? sweep(allowance) : Manifest.NEVER;
  }

  /** Returns the size of one copy of the entries that fill a share. */
  private static long shareIn(RegionLayout layout) {
    int servers = layout.servers().size();
    int copies = Math.min(servers, 1 + layout.traits().table().redundancy());
    return layout.setup().heapBytes() * servers / copies / SHARES;
  }

  /** Sweeps the table if a sweep is due, and returns the time at which the next sweep is due. */
  long sweepIfDue() {
    long due = new ManifestEntry(region).read().nextSweep();
    return due > System.currentTimeMillis() ? due : sweep(Allowance.SHARE_AND_ONE_VERSION);
  }

  /** Sweeps the table, and returns the time at which the next sweep is due. */
  private long sweep(Allowance allowance) {
    long now = System.currentTimeMillis();
    ManifestEntry entry = new ManifestEntry(region);
    Manifest before = entry.read();
    Map<String, Long> sizes = ColumnEntries.sizes(client);
    Manifest manifest =
        entry.update(edited -> edited.leases.values().removeIf(lease -> lease.expiresAt() <= now));
    if (!entry.exists()) {
      return Manifest.NEVER;
    }
    long keptUntil = removeOldGarbage(sizes, manifest, allowance, now);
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
   * Removes the garbage that is too old or too much, and records a mark for the remaining garbage.
   * Returns the earliest time at which any remaining garbage may be removed, or {@link
   * Manifest#NEVER} if none remains.
   */
  private long removeOldGarbage(
      Map<String, Long> sizes, Manifest manifest, Allowance allowance, long now) {
    Map<BatchId, Long> headWrites =
        manifest.version.batches().stream()
            .collect(Collectors.toMap(ListedBatch::id, ListedBatch::headWrite));
    byte[] storedMarks = ColumnEntries.get(client, List.of(MARKS_KEY)).get(MARKS_KEY);
    Map<String, Long> oldMarks = storedMarks == null ? Map.of() : readMarks(storedMarks);
    Map<Long, List<String>> newestFirst = new TreeMap<>(Comparator.reverseOrder());
    long allowed = shareIn(region.planned().layout());
    for (Map.Entry<String, Long> stored : sizes.entrySet()) {
      BatchId.Key parts = BatchId.parse(stored.getKey()).orElse(null);
      if (parts == null || manifest.leases.containsKey(parts.write())) {
        continue;
      }
      Long headWrite = headWrites.get(parts.batch());
      if (headWrite == null || (parts.isHead() && parts.write() != headWrite)) {
        newestFirst
            .computeIfAbsent(
                oldMarks.getOrDefault(markOf(stored.getKey()), manifest.retiredAt),
                unused -> new ArrayList<>())
            .add(stored.getKey());
      } else if (allowance == Allowance.SHARE_AND_ONE_VERSION) {
        allowed += stored.getValue();
      }
    }
    Map<String, Long> marks = new TreeMap<>();
    List<String> expired = new ArrayList<>();
    for (Map.Entry<Long, List<String>> retired : newestFirst.entrySet()) {
      // A query needs all that was retired after it began, so a part of that is of no use.
      allowed -= retired.getValue().stream().mapToLong(sizes::get).sum();
      if (allowed < 0 || retired.getKey() + manifest.retentionMillis <= now) {
        expired.addAll(retired.getValue());
      } else {
        retired.getValue().forEach(key -> marks.put(markOf(key), retired.getKey()));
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

  /** All the chunks of a batch share one mark, which is kept under the first chunk's key. */
  private static String markOf(String key) {
    return BatchId.parse(key).orElseThrow().isHead() ? key : BatchId.chunkKey(key, 0);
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
