package io.gridrdd.internal.server;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.ValueReader;

/** Turns the stored bytes of a key, as a client sent them, into the object that the region uses. */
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
      // Our reader checks the bytes first, because Geode's allocates any length that they claim.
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
