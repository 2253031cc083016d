package io.gridrdd.internal.columnstore;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.FormatVersion;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * The entry that lists a column table's batches and its running writes. Apart from the {@link
 * Sweeper}'s list of garbage, it is the table's only entry that is ever modified. A write edits a
 * copy of the manifest, and stores the copy with a compare-and-set.
 *
 * <p>The manifest's times come from the drivers' clocks. A wrong clock can make a statement fail,
 * but never makes a query's result wrong.
 */
final class Manifest {
  static final String KEY = "0|manifest";
  static final long NEVER = Long.MAX_VALUE;

  /**
   * How many write ids {@link #commits} keeps. After a lost reply, a write looks for its id there
   * to learn whether its commit was applied.
   */
  static final int REMEMBERED_COMMITS = 256;

  private static final int FORMAT = 1;

  /**
   * A running write's claim on the entries that it stores, which protects them from sweeps. A write
   * can commit only while it holds its lease.
   *
   * @param removesRows whether the write deletes or overwrites rows, and so needs the existing
   *     batches to stay as they are
   */
  record Lease(long expiresAt, boolean removesRows) {}

  /** How long a replaced batch is kept, and how long a lease lasts unless it is renewed. */
  final long retentionMillis;

  /**
   * Increases with every update, so that a compare-and-set never mistakes a later manifest for an
   * earlier manifest.
   */
  long revision;

  TableVersion version;
  final Map<Long, Lease> leases = new LinkedHashMap<>();

  /** For each streaming query that has written, the number of its last micro-batch. */
  final Map<String, Long> streamEpochs = new TreeMap<>();

  /** The ids of the latest committed writes, oldest first. */
  final Deque<Long> commits = new ArrayDeque<>();

  /** When a commit last removed a batch from the manifest or replaced its head. */
  long retiredAt;

  /** The earliest time at which a sweep may find garbage to remove. */
  long sweepAt = NEVER;

  Manifest(long retentionMillis, TableVersion version) {
    this.retentionMillis = retentionMillis;
    this.version = version;
  }

  static Manifest read(byte[] stored) {
    ByteSource in = new ByteSource(stored);
    FormatVersion.check("A column table's manifest", in.readUnsignedByte(), FORMAT);
    Manifest manifest =
        new Manifest(
            in.readLong(),
            new TableVersion(
                in.readList(() -> ListedBatch.read(in)),
                readNumbers(in),
                in.readLong(),
                in.readBoolean()));
    manifest.revision = in.readLong();
    in.readList(() -> Map.entry(in.readLong(), new Lease(in.readLong(), in.readBoolean())))
        .forEach(lease -> manifest.leases.put(lease.getKey(), lease.getValue()));
    manifest.streamEpochs.putAll(readNumbers(in));
    manifest.commits.addAll(in.readList(in::readLong));
    manifest.retiredAt = in.readLong();
    manifest.sweepAt = in.readLong();
    return manifest;
  }

  static Map<String, Long> readNumbers(ByteSource in) {
    Map<String, Long> numbers = new TreeMap<>();
    in.readList(() -> Map.entry(in.readString(), in.readLong()))
        .forEach(entry -> numbers.put(entry.getKey(), entry.getValue()));
    return numbers;
  }

  byte[] toBytes() {
    ByteSink out = new ByteSink();
    out.writeByte(FORMAT);
    out.writeLong(retentionMillis);
    out.writeList(version.batches(), batch -> batch.write(out));
    writeNumbers(version.magnitudes(), out);
    out.writeLong(version.lastRemoval());
    out.writeBoolean(version.isLost());
    out.writeLong(revision);
    out.writeList(
        leases.entrySet(),
        lease -> {
          out.writeLong(lease.getKey());
          out.writeLong(lease.getValue().expiresAt());
          out.writeBoolean(lease.getValue().removesRows());
        });
    writeNumbers(streamEpochs, out);
    out.writeList(commits, out::writeLong);
    out.writeLong(retiredAt);
    out.writeLong(sweepAt);
    return out.toBytes();
  }

  static void writeNumbers(Map<String, Long> numbers, ByteSink out) {
    out.writeList(
        numbers.entrySet(),
        entry -> {
          out.writeString(entry.getKey());
          out.writeLong(entry.getValue());
        });
  }

  /** Ends a write's lease, and makes sure that a sweep looks for what the write has left behind. */
  void endLease(long write, long now) {
    leases.remove(write);
    sweepAt = Math.min(sweepAt, now + retentionMillis);
  }

  void recordCommit(long write) {
    commits.addLast(write);
    if (commits.size() > REMEMBERED_COMMITS) {
      commits.removeFirst();
    }
  }

  /**
   * Returns when the next sweep is due: at {@link #sweepAt} or when the first lease expires,
   * whichever is earlier.
   */
  long nextSweep() {
    return leases.values().stream().mapToLong(Lease::expiresAt).reduce(sweepAt, Math::min);
  }
}
