package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.ParameterSetMatcher;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Slice;
import java.util.Collection;
import java.util.Iterator;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Fills one page of a scan, reading the request's slices in order.
 *
 * <p>A slice that is likely to fit in the page is read in the bucket's own order, which is fastest.
 * That order cannot be resumed, so the rows are rolled back if they do not fit after all. A larger
 * slice is read through a {@link HashOrderCursor}, so that it can stop and resume at any hash.
 *
 * <p>In both cases the rows are kept only if the same copy of the bucket is still hosted
 * afterwards. Otherwise the page reports the slice as blocked, and the client looks for the bucket
 * elsewhere.
 */
final class PageBuilder {
  private static final int MAX_ATTEMPTS_PER_ENTRY = 100;
  private static final int PREFETCHED_ENTRIES = 256;
  private static final long PAGE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private enum Outcome {
    FINISHED,
    PAGE_FULL,
    BLOCKED
  }

  private final RegionStore region;
  private final ScanRequest scan;
  private final CursorCache cursors;
  private final Caller caller;
  private final ByteSink out;
  private final int rowsStart;
  private final int maxBytes;
  private final long deadline = System.nanoTime() + PAGE_NANOS;
  private final PageTypes types;
  private final @Nullable UnaryOperator<Bucket<?>> delegatedSelection;
  private final CandidateEntries candidateEntries;
  private final StoredEntry current;
  private final ParameterSetMatcher matcher;
  private final RowOutput output;

  private long scanned;
  private long resumeHash;
  private long cursorId;
  private int untilClockCheck;

  PageBuilder(
      ServerStore store,
      RegionStore region,
      ScanRequest scan,
      CursorCache cursors,
      Caller caller,
      ByteSink out) {
    this.region = region;
    this.scan = scan;
    this.cursors = cursors;
    this.caller = caller;
    this.out = out;
    rowsStart = Page.start(out);
    maxBytes = scan.maxBytes();
    types = new PageTypes(store);
    delegatedSelection =
        scan.keys().isEmpty()
                && !(scan.selection().output() instanceof ScanOutput.Changes)
                && !readsBatches()
            ? region.delegateSelection(scan.selection(), types)
            : null;
    candidateEntries = new CandidateEntries(store, region, scan);
    current =
        new StoredEntry(region, new ValueReader(types, OpaqueValueReader.NONE), scan.classes());
    matcher =
        new ParameterSetMatcher(
            delegatedSelection == null ? scan.selection().condition() : Condition.always(),
            scan.selection().parameterSets());
    output = RowOutput.of(scan.selection(), region, types, out);
  }

  /**
   * Returns whether the scan reads a column table, in which each scanned entry stands for a batch
   * of rows. Evaluating a batch is too expensive to repeat, so batches are always read in hash
   * order. A read in that order is never rolled back when the page fills up.
   */
  private boolean readsBatches() {
    return scan.selection().output() instanceof ScanOutput.Batches;
  }

  /** Returns how many entries a delete has removed, even if it has failed since. */
  long removed() {
    return output instanceof DeleteOutput delete ? delete.removed() : 0;
  }

  void build() {
    HashOrderCursor<?> cached = cursors.take(caller, scan.cursor());
    int finished = 0;
    Outcome outcome = Outcome.FINISHED;
    while (outcome == Outcome.FINISHED && finished < scan.slices().size()) {
      Slice slice = scan.slices().get(finished);
      resumeHash = slice.fromHash();
      Bucket<?> bucket = region.bucket(slice.bucket());
      if (bucket == null) {
        boolean isEmpty =
            slice.expected() == null
                && region.traits().holdsData()
                && !region.isCreated(slice.bucket());
        outcome = isEmpty ? Outcome.FINISHED : Outcome.BLOCKED;
      } else {
        Bucket<?> narrowed = narrow(bucket, slice.bucket());
        outcome =
            narrowed == null
                ? Outcome.BLOCKED
                : read(narrowed, slice, finished == 0 ? cached : null);
      }
      finished += outcome == Outcome.FINISHED ? 1 : 0;
    }
    output.flush();
    Page.finish(
        out,
        rowsStart,
        new Page.Progress(finished, resumeHash, cursorId, outcome == Outcome.BLOCKED, scanned),
        output.types());
  }

  /**
   * Returns the view of a bucket that the scan must read: its unseen changes, the matches of a
   * {@code QueryExecutor}, or else the bucket itself. Returns null if this copy does not yet have
   * all the changes that the scan requires.
   */
  private @Nullable Bucket<?> narrow(Bucket<?> bucket, int id) {
    if (scan.selection().output() instanceof ScanOutput.Changes changes) {
      return ChangedBucket.of(bucket, id, changes, region.feedTraits(), caller.region());
    }
    return delegatedSelection == null ? bucket : delegatedSelection.apply(bucket);
  }

  private <E> Outcome read(Bucket<E> bucket, Slice slice, @Nullable HashOrderCursor<?> cached) {
    BucketVersions expected = slice.expected();
    if (expected != null && !bucket.versions().continues(expected)) {
      return Outcome.BLOCKED;
    }
    boolean isFirst = scanned == 0;
    if (!isFirst && (isFull() || System.nanoTime() - deadline > 0)) {
      return Outcome.PAGE_FULL;
    }
    if (scan.selection().output() instanceof ScanOutput.Query query) {
      scanned += 1 + bucket.size();
      region.query(query.oql(), OptionalInt.of(slice.bucket()), new QueryResults(types, output));
      return commitIfStillHosted(bucket, slice, Outcome.FINISHED);
    }
    HashOrderCursor<E> hashOrder =
        cached == null ? null : cached.ifCovering(bucket, slice.fromHash());
    if (hashOrder == null) {
      Collection<E> candidates = candidateEntries.candidates(bucket, slice.bucket());
      int size = candidates == null ? bucket.size() : candidates.size();
      if (!readsBatches()
          && mayFit(bucket, slice, size, candidates == null)
          && readWhole(
              bucket, slice, candidates == null ? bucket.entries() : candidates.iterator())) {
        return commitIfStillHosted(bucket, slice, Outcome.FINISHED);
      }
      if (!isFirst && !readsBatches()) {
        return Outcome.PAGE_FULL;
      }
      hashOrder =
          new HashOrderCursor<>(
              region,
              bucket,
              candidates == null ? bucket.entriesForKeys() : candidates.iterator(),
              size,
              slice);
    }
    Outcome outcome = commitIfStillHosted(bucket, slice, readInOrder(bucket, slice, hashOrder));
    if (outcome == Outcome.PAGE_FULL && resumeHash < hashOrder.toHash()) {
      cursorId = cursors.put(caller, hashOrder);
    }
    return outcome;
  }

  private boolean mayFit(Bucket<?> bucket, Slice slice, int size, boolean readsAll) {
    if (output.maxPerBucket() < Integer.MAX_VALUE) {
      return true;
    }
    double share = (double) (slice.toHash() - slice.fromHash()) / Slice.HASH_END;
    boolean sendsAll =
        readsAll
            && output.sendsWholeValues()
            && scan.selection().condition().equals(Condition.always());
    // A wrong estimate costs only time, because a read that overflows the page is rolled back.
    double likelyBytes =
        sendsAll ? bucket.bytes() : (double) size * output.size() / Math.max(1, scanned);
    return size * share <= scan.maxEntries() - scanned
        && likelyBytes * share <= maxBytes - output.size();
  }

  /**
   * Reads a slice in the bucket's own order. If it does not fit, rolls it back and returns false.
   */
  private <E> boolean readWhole(Bucket<E> bucket, Slice slice, Iterator<E> entries) {
    boolean isWhole = slice.isWholeBucket();
    int left = output.maxPerBucket();
    while (left > 0 && entries.hasNext()) {
      E entry = entries.next();
      long hash = isWhole ? 0 : HashOrderCursor.hashOf(bucket.key(entry), region);
      if (hash >= slice.fromHash() && hash < slice.toHash()) {
        if (isFull()) {
          output.rollBack();
          return false;
        }
        left -= visit(bucket, entry) ? 1 : 0;
      }
    }
    return true;
  }

  /**
   * Reads a slice in hash order until the page is full. It never stops between two equal hashes,
   * because the next page could not resume there.
   */
  private <E> Outcome readInOrder(Bucket<E> bucket, Slice slice, HashOrderCursor<E> hashOrder) {
    long end = Math.min(hashOrder.toHash(), slice.toHash());
    int first = hashOrder.firstAtOrAbove(slice.fromHash());
    // A failed attempt to read the slice whole may have used up the page's time and entry limits.
    // They start again here, so that every page makes progress.
    long scannedBefore = scanned;
    long orderedDeadline = System.nanoTime() + PAGE_NANOS;
    for (int at = first; at < hashOrder.size() && hashOrder.hash(at) < end; at++) {
      if (at > first
          && hashOrder.hash(at) != hashOrder.hash(at - 1)
          && isFull(scanned - scannedBefore, orderedDeadline)) {
        resumeHash = hashOrder.hash(at);
        return Outcome.PAGE_FULL;
      }
      if ((at - first) % PREFETCHED_ENTRIES == 0) {
        bucket.prefetch(hashOrder.entries(at, PREFETCHED_ENTRIES));
      }
      visit(bucket, hashOrder.entry(at));
    }
    resumeHash = end;
    return end == slice.toHash() ? Outcome.FINISHED : Outcome.PAGE_FULL;
  }

  private Outcome commitIfStillHosted(Bucket<?> bucket, Slice slice, Outcome outcome) {
    if (bucket.isStillHosted()) {
      output.commit();
      return outcome;
    }
    output.rollBack();
    resumeHash = slice.fromHash();
    return Outcome.BLOCKED;
  }

  /**
   * Tests an entry and passes it to the output. Returns whether it definitely matched. If the entry
   * changes before a delete can remove it, it is tested again.
   */
  private <E> boolean visit(Bucket<E> bucket, E entry) {
    scanned++;
    if (output instanceof InferTypesOutput) {
      // The client caches the inferred types until the bucket's versions change. So the scan must
      // see every write that those versions already include, even one that is still in progress.
      bucket.awaitChangeInProgress(entry);
    }
    if (output instanceof BatchOutput batches) {
      batches.addBatch(bucket, entry, candidateEntries.idsOf(bucket.key(entry)));
      untilClockCheck = 0;
      return true;
    }
    for (int attempt = 0; attempt < MAX_ATTEMPTS_PER_ENTRY; attempt++) {
      TruthValue classMatch = current.moveTo(bucket, entry);
      TruthValue truth = classMatch == TruthValue.TRUE ? matcher.select(current) : classMatch;
      if (truth == TruthValue.FALSE) {
        if (bucket instanceof ChangedBucket<?> changed && !changed.isSnapshot()) {
          output.writeDelete(region.storedKey(bucket.key(entry)));
        }
        return false;
      }

      boolean readsByKey = !scan.keys().isEmpty() && scan.selection().parameterSets().isEmpty();
      if (output.add(
          current, truth, readsByKey ? candidateEntries.idsOf(current.key()) : matcher.matches())) {
        return truth == TruthValue.TRUE;
      }
    }
    throw new Fault(
        Fault.Kind.TRANSIENT,
        "the entry with key " + current.key() + " changes faster than it can be removed");
  }

  private boolean isFull() {
    return isFull(scanned, deadline);
  }

  private boolean isFull(long entries, long until) {
    if (output.size() >= maxBytes || entries >= scan.maxEntries()) {
      return true;
    }
    // Reading the clock costs about as much as testing a row, so it is read only every 256 rows, or
    // more often if each row is tested against many parameter sets.
    untilClockCheck -= 1 + scan.selection().parameterSets().size() / 256;
    if (untilClockCheck > 0) {
      return false;
    }
    boolean isLate = System.nanoTime() - until > 0;
    untilClockCheck = isLate ? 0 : 256;
    return isLate;
  }
}
