package io.gridrdd.internal.wire;

import java.io.Serializable;
import java.util.List;

/**
 * Asks for the next page of a scan. The server reads the slices in order until the page is full.
 *
 * @param keys if not empty, only the entries with these keys are read
 * @param maxBytes the size at which the page is full
 * @param maxEntries the number of entries to look at, after which the page is full
 * @param cursor the cursor from the previous page's progress, or 0
 */
public record ScanRequest(
    Selection selection,
    List<Slice> slices,
    List<Key> keys,
    ClassFilter classes,
    int maxBytes,
    int maxEntries,
    long cursor)
    implements Request<Page> {
  /** A key to read, in stored form. The reply refers to it by the id, which the client chooses. */
  @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
  public record Key(int id, int bucket, byte[] bytes) implements Serializable {}

  public ScanRequest withMaxBytes(int bytes) {
    return new ScanRequest(selection, slices, keys, classes, bytes, maxEntries, cursor);
  }

  @Override
  public Access access() {
    return Access.READ;
  }
}
