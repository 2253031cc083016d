package io.gridrdd.internal.server;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.ValueReader;

/** Makes a region's keys out of untrusted bytes. */
final class KeyDecoder {
  private final ValueReader reader;
  private final RegionStore region;

  KeyDecoder(ServerStore store, RegionStore region) {
    this.reader = new ValueReader(store, OpaqueValueReader.NONE);
    this.region = region;
  }

  Object read(byte[] stored) {
    Object key;
    try {
      // Our reader goes first: Geode's allocates whatever length the bytes claim.
      key = reader.read(new ByteSource(stored));
    } catch (OpaqueValueReader.Unreadable needsItsClass) {
      return region.key(stored);
    }
    if (key == null || key.getClass().isArray()) {
      throw new GridDataException("A key must not be null or an array.");
    }
    return key instanceof String || key instanceof Number ? key : region.key(stored);
  }
}
