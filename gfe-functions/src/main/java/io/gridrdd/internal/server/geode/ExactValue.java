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
 * The expected value of a conditional write, in a form that Geode compares byte for byte. It poses
 * as an off-heap value, because Geode would deserialize any other and call equals, which needs the
 * class and may ignore some fields.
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
   * Returns an expected value that matches what an entry holds. If code on the server put an
   * object, Geode serializes that object to compare it, so the expected bytes are produced in the
   * same way.
   */
  static Object matching(Object held) {
    if (held instanceof PdxInstance) {
      // Geode compares a PdxInstance field by field, whatever form the expected value has.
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
