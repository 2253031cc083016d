package io.gridrdd.internal.column;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of a chunk: its number of nulls, its minimum and its maximum. They are kept in the
 * batch's head, so they are known without reading the chunk.
 *
 * @param min the least value that is not null, as a Long or a byte array; null if it is not known
 * @param max the greatest such value; null if it is not known
 */
public record Bounds(int nulls, @Nullable Object min, @Nullable Object max) {
  static Bounds read(ByteSource in) {
    return new Bounds(in.readInt(), readValue(in), readValue(in));
  }

  private static @Nullable Object readValue(ByteSource in) {
    return switch (in.readByte()) {
      case 0 -> null;
      case 1 -> in.readLong();
      case 2 -> in.readSized();
      default -> throw ByteSource.damaged("a bound is of no known kind");
    };
  }

  void write(ByteSink out) {
    out.writeInt(nulls);
    writeValue(min, out);
    writeValue(max, out);
  }

  private static void writeValue(@Nullable Object value, ByteSink out) {
    if (value instanceof Long number) {
      out.writeByte(1);
      out.writeLong(number);
    } else if (value instanceof byte[] bytes) {
      out.writeByte(2);
      out.writeSized(bytes);
    } else {
      out.writeByte(0);
    }
  }

  /**
   * Returns the greatest absolute value in the chunk, capped at {@code Long.MAX_VALUE}, or 0 if the
   * values are not longs.
   */
  public long magnitude() {
    return min instanceof Long least && max instanceof Long greatest
        ? Math.max(-Math.max(least, -Long.MAX_VALUE), greatest)
        : 0;
  }
}
