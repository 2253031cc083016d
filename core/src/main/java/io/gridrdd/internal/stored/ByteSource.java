package io.gridrdd.internal.stored;

import io.gridrdd.GridException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads values from a range of a byte array. The bytes are not trusted: every length is checked
 * against what remains, so a damaged one cannot cause a huge allocation.
 */
public final class ByteSource {
  static final int LONGEST_ONE_BYTE_LENGTH = 252;
  static final int FOUR_BYTE_LENGTH = 253;
  static final int TWO_BYTE_LENGTH = 254;
  private static final int NULL_LENGTH = 255;

  private final byte[] bytes;
  private final int end;
  private int position;

  public ByteSource(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  public ByteSource(byte[] bytes, int from, int end) {
    if (from < 0 || from > end || end > bytes.length) {
      throw damaged("a range lies outside the data");
    }
    this.bytes = bytes;
    this.position = from;
    this.end = end;
  }

  /** Returns the exception for bytes that are not in the expected form. */
  public static GridException damaged(String why) {
    return new GridException("Cannot read damaged bytes: " + why + ".");
  }

  public byte[] array() {
    return bytes;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return end - position;
  }

  /** Moves past some bytes, and returns where they start. */
  public int skip(int count) {
    if (count < 0 || count > end - position) {
      throw damaged("they end early");
    }
    position += count;
    return position - count;
  }

  public int peek() {
    int value = readUnsignedByte();
    position--;
    return value;
  }

  public byte readByte() {
    return bytes[skip(1)];
  }

  public int readUnsignedByte() {
    return readByte() & 0xFF;
  }

  public boolean readBoolean() {
    return readByte() != 0;
  }

  public short readShort() {
    return BigEndian.shortAt(bytes, skip(2));
  }

  public char readChar() {
    return (char) readShort();
  }

  public int readInt() {
    return BigEndian.intAt(bytes, skip(4));
  }

  public long readLong() {
    return BigEndian.longAt(bytes, skip(8));
  }

  public float readFloat() {
    return Float.intBitsToFloat(readInt());
  }

  public double readDouble() {
    return Double.longBitsToDouble(readLong());
  }

  /** Reads a length in Geode's form of one, three or five bytes. The length -1 stands for null. */
  public int readLength() {
    int first = readUnsignedByte();
    return switch (first) {
      case NULL_LENGTH -> -1;
      case TWO_BYTE_LENGTH -> readChar();
      case FOUR_BYTE_LENGTH -> readInt();
      default -> first;
    };
  }

  /**
   * Returns the count, after checking that so many items of at least {@code width} bytes can
   * follow.
   */
  public int checkCount(int count, int width) {
    if (count < 0 || (long) count * width > remaining()) {
      throw damaged("a count of " + count + " does not fit them");
    }
    return count;
  }

  public byte[] readBytes(int count) {
    int from = skip(count);
    return Arrays.copyOfRange(bytes, from, from + count);
  }

  public byte[] readSized() {
    return readBytes(readLength());
  }

  public <T> List<T> readList(Supplier<T> reader) {
    int count = checkCount(readLength(), 1);
    List<T> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(reader.get());
    }
    return items;
  }

  public <E extends Enum<E>> E readEnum(Class<E> type) {
    String name = readString();
    try {
      return Enum.valueOf(type, name);
    } catch (IllegalArgumentException unknown) {
      throw damaged("they name an unknown " + type.getSimpleName());
    }
  }

  public String readString() {
    String text = readNullableString();
    if (text == null) {
      throw damaged("a string is missing");
    }
    return text;
  }

  public @Nullable String readNullableString() {
    return switch (readUnsignedByte()) {
      case DsCode.ASCII_STRING -> readAscii(readChar());
      case DsCode.UTF_STRING -> readModifiedUtf8();
      case DsCode.NULL_STRING -> null;
      case DsCode.HUGE_ASCII_STRING -> readAscii(readInt());
      case DsCode.HUGE_STRING -> new String(readChars(readInt()));
      default -> throw damaged("a string has an unknown code");
    };
  }

  char[] readChars(int count) {
    char[] chars = new char[checkCount(count, 2)];
    for (int i = 0; i < count; i++) {
      chars[i] = readChar();
    }
    return chars;
  }

  private String readAscii(int length) {
    return new String(bytes, skip(length), length, StandardCharsets.ISO_8859_1);
  }

  private String readModifiedUtf8() {
    int length = readChar();
    int at = skip(length);
    char[] chars = new char[length];
    int count = 0;
    while (at < position) {
      int first = bytes[at++] & 0xFF;
      int following = first < 0x80 ? 0 : first < 0xE0 ? 1 : 2;
      if (at + following > position) {
        throw damaged("a string ends inside a character");
      }
      int c = following == 0 ? first : first & (0x3F >> following);
      for (int i = 0; i < following; i++) {
        c = (c << 6) | (bytes[at++] & 0x3F);
      }
      chars[count++] = (char) c;
    }
    return new String(chars, 0, count);
  }

  /** Returns the unread bytes as a stream. Reading from the stream advances this source. */
  public InputStream asStream() {
    return new InputStream() {
      @Override
      public int read() {
        return remaining() == 0 ? -1 : readUnsignedByte();
      }

      @Override
      public int read(byte[] target, int at, int wanted) {
        int count = Math.min(wanted, remaining());
        System.arraycopy(bytes, ByteSource.this.skip(count), target, at, count);
        return count == 0 && wanted > 0 ? -1 : count;
      }
    };
  }

  public byte[] readRest() {
    return readBytes(remaining());
  }
}
