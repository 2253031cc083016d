package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.Slice;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;

/** A bucket whose keys are the numbers from 0 upwards, and which has no values. */
final class KeysOnlyBucket implements Bucket<Long> {

  private final List<Long> keys;

  KeysOnlyBucket(int size) {
    keys = LongStream.range(0, size).boxed().toList();
  }

  /** Returns a cursor over a range of hashes. Hashing a Long key does not need the region. */
  HashOrderCursor<Long> cursor(long fromHash, long toHash) {
    return new HashOrderCursor<>(
        null, this, entries(), size(), new Slice(0, fromHash, toHash, null));
  }

  @Override
  public boolean isPrimary() {
    return true;
  }

  @Override
  public int size() {
    return keys.size();
  }

  @Override
  public long bytes() {
    return 0;
  }

  @Override
  public BucketVersions versions() {
    return BucketVersions.NONE;
  }

  @Override
  public boolean isStillHosted() {
    return true;
  }

  @Override
  public Iterator<Long> entries() {
    return keys.iterator();
  }

  @Override
  public Long entry(Object key) {
    return keys.contains(key) ? (Long) key : null;
  }

  @Override
  public Collection<Long> candidates(IndexProbe probe) {
    return null;
  }

  @Override
  public Object key(Long entry) {
    return entry;
  }

  @Override
  public byte[] value(Long entry) {
    return null;
  }
}
