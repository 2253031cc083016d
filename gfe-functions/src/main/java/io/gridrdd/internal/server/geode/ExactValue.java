package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.stored.ScalarWriter;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.apache.geode.internal.cache.CachedDeserializable;
import org.apache.geode.internal.cache.EntryEventImpl;
import org.apache.geode.internal.offheap.StoredObject;
import org.apache.geode.internal.offheap.TinyStoredObject;
import org.apache.geode.pdx.PdxInstance;

/**
 * An expected value that Geode compares byte for byte, as it does an off-heap one. Any other it
 * would deserialize and compare with equals, which needs the class and may look at only some
 * fields.
 */
final class ExactValue extends TinyStoredObject {
  private final byte[] bytes;
  private final boolean isSerialized;

  private ExactValue(byte[] bytes, boolean isSerialized) {
    super(0);
    this.bytes = bytes;
    this.isSerialized = isSerialized;
  }

  /**
   * The expected value that matches what an entry holds. Code on a server may have put an object,
   * which Geode serializes in its own way to compare, so the expected bytes are made in that way
   * too.
   */
  static Object matching(Object held) {
    if (held instanceof PdxInstance) {
      // Geode compares these field by field, whatever the other side is.
      return held;
    }
    if (held instanceof byte[] raw) {
      return new ExactValue(raw, false);
    }
    return new ExactValue(
        held instanceof CachedDeserializable cached
            ? cached.getSerializedValue()
            : EntryEventImpl.serialize(held),
        true);
  }

  @Override
  public boolean isSerialized() {
    return isSerialized;
  }

  @Override
  public boolean isSerializedPdxInstance() {
    return false;
  }

  @Override
  public byte[] getSerializedValue() {
    return isSerialized ? bytes : ScalarWriter.toBytes(bytes);
  }

  @Override
  public void sendTo(DataOutput out) throws IOException {
    out.write(getSerializedValue());
  }

  @Override
  public boolean checkDataEquals(byte[] other) {
    return Arrays.equals(bytes, other);
  }

  @Override
  public boolean checkDataEquals(StoredObject other) {
    return other.isSerialized() == isSerialized && checkDataEquals(other.getValueAsHeapByteArray());
  }
}
