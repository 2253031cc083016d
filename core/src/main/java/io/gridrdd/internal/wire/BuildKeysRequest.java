package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.ValueReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Asks a server for keys in the exact form that the region's own keys have, and for their buckets.
 * The job needs no class for that, because the server copies one of its keys.
 *
 * @param keys each is a stored key, or the parts of a key as {@link #partsOf} gives them
 */
public record BuildKeysRequest(List<byte[]> keys) implements Request<List<BuildKeysRequest.Key>> {
  /** The first byte of a key's parts. Geode starts no stored object with it. */
  private static final byte PARTS = 0;

  /**
   * One result.
   *
   * @param refusal why the parts make no key, in which case the key is empty
   */
  @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
  public record Key(byte[] stored, int bucket, @Nullable String refusal) {}

  /** Encodes the scalar fields of a key, by name. */
  public static byte[] partsOf(Map<String, Object> fields) {
    ByteSink out = new ByteSink();
    out.writeByte(PARTS);
    out.writeList(
        fields.entrySet(),
        field -> {
          out.writeString(field.getKey());
          ScalarWriter.write(field.getValue(), out);
        });
    return out.toBytes();
  }

  /** Reverses {@link #partsOf}. Returns null for a whole key. */
  public static @Nullable Map<String, Object> fieldsIn(byte[] key) {
    ByteSource in = new ByteSource(key);
    if (in.readByte() != PARTS) {
      return null;
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int left = in.checkCount(in.readLength(), 2); left > 0; left--) {
      String name = in.readString();
      Object value = ValueReader.readScalar(in);
      if (value == null) {
        throw ByteSource.damaged("a part of a key is null");
      }
      fields.put(name, value);
    }
    return fields;
  }

  @Override
  public Access access() {
    return Access.WRITE;
  }
}
