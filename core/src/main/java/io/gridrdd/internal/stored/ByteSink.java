package io.gridrdd.internal.stored;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A byte array that grows as values are appended to it. {@link ByteSource} reads them back. */
public final class ByteSink {
  private static final int MAX_BYTES = 1 << 30;

  /** Up to this many bytes are copied word by word, which is faster than System.arraycopy. */
  private static final int SHORT_COPY_BYTES = 32;

  private byte[] bytes;
  private int size;

  public ByteSink() {
    this(128);
  }

  public ByteSink(int capacity) {
    bytes = new byte[capacity];
  }

  public int size() {
    return size;
  }

  /** Returns the backing array, which may be longer than {@link #size}. A write may replace it. */
  public byte[] array() {
    return bytes;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  /** Appends room for some bytes, and returns the position of the first. */
  private int claim(int count) {
    int at = size;
    if (count > bytes.length - at) {
      long needed = (long) at + count;
      Limits.check("The size in bytes of one message", needed, MAX_BYTES, "Use smaller values.");
      bytes =
          Arrays.copyOf(
              bytes, (int) Math.min(MAX_BYTES, Math.max(needed + 256, 2L * bytes.length)));
    }
    size = at + count;
    return at;
  }

  public void writeByte(int value) {
    int at = claim(1);
    bytes[at] = (byte) value;
  }

  public void writeBoolean(boolean value) {
    writeByte(value ? 1 : 0);
  }

  public void writeShort(int value) {
    int at = claim(2);
    BigEndian.putShort(bytes, at, (short) value);
  }

  public void writeInt(int value) {
    int at = claim(4);
    BigEndian.putInt(bytes, at, value);
  }

  public void writeLong(long value) {
    int at = claim(8);
    BigEndian.putLong(bytes, at, value);
  }

  public void writeFloat(float value) {
    writeInt(Float.floatToIntBits(value));
  }

  public void writeDouble(double value) {
    writeLong(Double.doubleToLongBits(value));
  }

  /** Overwrites four bytes that were written earlier, such as a length that was not yet known. */
  public void patchInt(int at, int value) {
    BigEndian.putInt(bytes, at, value);
  }

  public void write(byte[] source) {
    write(source, 0, source.length);
  }

  public void write(byte[] source, int from, int count) {
    int at = claim(count);
    if (count < Integer.BYTES || count > SHORT_COPY_BYTES) {
      System.arraycopy(source, from, bytes, at, count);
    } else if (count < Long.BYTES) {
      int last = count - Integer.BYTES;
      BigEndian.putInt(bytes, at, BigEndian.intAt(source, from));
      BigEndian.putInt(bytes, at + last, BigEndian.intAt(source, from + last));
    } else {
      int last = count - Long.BYTES;
      for (int offset = 0; offset < last; offset += Long.BYTES) {
        BigEndian.putLong(bytes, at + offset, BigEndian.longAt(source, from + offset));
      }
      BigEndian.putLong(bytes, at + last, BigEndian.longAt(source, from + last));
    }
  }

  /** Writes a length in Geode's form of one, three or five bytes. The length -1 stands for null. */
  public void writeLength(int length) {
    if (length <= ByteSource.LONGEST_ONE_BYTE_LENGTH) {
      writeByte(length);
    } else if (length <= 0xFFFF) {
      writeByte(ByteSource.TWO_BYTE_LENGTH);
      writeShort(length);
    } else {
      writeByte(ByteSource.FOUR_BYTE_LENGTH);
      writeInt(length);
    }
  }

  /** Writes an array's length and then its bytes. */
  public void writeSized(byte[] source) {
    writeLength(source.length);
    write(source);
  }

  public <T> void writeList(Collection<T> items, Consumer<T> writer) {
    writeLength(items.size());
    items.forEach(writer);
  }

  /** Writes a constant by name, so renaming a constant changes the wire form. */
  public void writeEnum(Enum<?> constant) {
    writeString(constant.name());
  }

  /** Writes a string, preceded by its {@link DsCode}, byte for byte as Geode does. */
  public void writeString(@Nullable String text) {
    if (text == null) {
      writeByte(DsCode.NULL_STRING);
      return;
    }
    int length = text.length();
    long utfLength = length;
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c == 0 || c > 0x7F) {
        utfLength += c > 0x7FF ? 2 : 1;
      }
    }
    if (utfLength == length) {
      writeAscii(text);
    } else if (utfLength <= 0xFFFF) {
      writeByte(DsCode.UTF_STRING);
      writeShort((int) utfLength);
      writeModifiedUtf8(text);
    } else {
      writeByte(DsCode.HUGE_STRING);
      writeInt(length);
      text.chars().forEach(this::writeShort);
    }
  }

  @SuppressWarnings("deprecation") // No other method copies ASCII text without allocating.
  private void writeAscii(String text) {
    int length = text.length();
    if (length <= 0xFFFF) {
      writeByte(DsCode.ASCII_STRING);
      writeShort(length);
    } else {
      writeByte(DsCode.HUGE_ASCII_STRING);
      writeInt(length);
    }
    int at = claim(length);
    text.getBytes(0, length, bytes, at);
  }

  private void writeModifiedUtf8(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > 0x7FF) {
        writeByte(0xE0 | (c >> 12));
        writeByte(0x80 | ((c >> 6) & 0x3F));
        writeByte(0x80 | (c & 0x3F));
      } else if (c == 0 || c > 0x7F) {
        writeByte(0xC0 | (c >> 6));
        writeByte(0x80 | (c & 0x3F));
      } else {
        writeByte(c);
      }
    }
  }
}
