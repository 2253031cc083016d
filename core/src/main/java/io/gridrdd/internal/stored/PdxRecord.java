package io.gridrdd.internal.stored;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stored PDX value, whose fields are read in place and only when asked for. */
public final class PdxRecord {
  /** The size of the header, which holds the code, the length and the type id. */
  public static final int HEADER_BYTES = 9;

  private static final int ASCII_HEADER_BYTES = 3;

  private final ValueReader reader;
  private final int start;
  private final int depth;
  private PdxShape shape;
  private byte[] bytes;
  private int end;
  private int offsetWidth;

  PdxRecord(PdxShape shape, ValueReader reader, byte[] bytes, int start, int length, int depth) {
    this.shape = shape;
    this.reader = reader;
    this.bytes = bytes;
    this.start = start;
    this.end = start + length;
    this.offsetWidth = offsetWidthFor(length);
    this.depth = depth;
  }

  private static int offsetWidthFor(int length) {
    return length <= 0xFF ? 1 : length <= 0xFFFF ? 2 : 4;
  }

  /**
   * Points this record at another stored value, so that a scan need not allocate a record for each
   * entry. Both the old and the new value must fill their whole arrays.
   */
  public PdxRecord moveTo(byte[] stored) {
    shape = reader.shape(typeIdAt(stored, 0));
    bytes = stored;
    end = stored.length;
    offsetWidth = offsetWidthFor(end - start);
    return this;
  }

  /** Returns the type id of the PDX value that starts at a position. */
  public static int typeIdAt(byte[] bytes, int at) {
    return BigEndian.intAt(bytes, at + 5);
  }

  public PdxShape shape() {
    return shape;
  }

  /** Whether a field that needs its class is deserialized when it is read. False on a server. */
  public boolean usesClasses() {
    return reader.usesClasses();
  }

  /** Returns this record with another reader for the fields that need their classes. */
  public PdxRecord withOpaqueReader(OpaqueValueReader opaqueReader) {
    return new PdxRecord(shape, reader.with(opaqueReader), bytes, start, end - start, depth);
  }

  /** Returns a copy of the whole stored value. */
  public byte[] toBytes() {
    return Arrays.copyOfRange(bytes, start - HEADER_BYTES, end);
  }

  /** Returns a copy of the stored bytes of one field. */
  public byte[] bytesOf(int field) {
    return Arrays.copyOfRange(bytes, startOf(field), endOf(field));
  }

  public byte[] array() {
    return bytes;
  }

  /** Returns the position in {@link #array} at which a field starts. */
  public int startOf(int field) {
    return anchor(shape.anchors[field]) + shape.distances[field];
  }

  /** Returns the position in {@link #array} just after a field. */
  public int endOf(int field) {
    return field + 1 < shape.fieldTypes.length
        ? startOf(field + 1)
        : shape.fieldTypes[field].isVariable()
            ? endOfFields()
            : startOf(field) + shape.fieldTypes[field].width();
  }

  private int endOfFields() {
    return end - shape.offsetCount * offsetWidth;
  }

  private int anchor(int anchor) {
    if (anchor == 0) {
      return start;
    }
    if (anchor > shape.offsetCount) {
      return endOfFields();
    }
    int at = end - anchor * offsetWidth;
    return start
        + switch (offsetWidth) {
          case 1 -> bytes[at] & 0xFF;
          case 2 -> BigEndian.shortAt(bytes, at) & 0xFFFF;
          default -> BigEndian.intAt(bytes, at);
        };
  }

  /** Returns a field of any type, in the form that {@link ValueReader} returns. */
  public @Nullable Object value(int field) {
    return switch (shape.fieldTypes[field]) {
      case INT -> intAt(field);
      case LONG -> longAt(field);
      case DOUBLE -> doubleAt(field);
      case STRING -> stringAt(field);
      default ->
          reader.readField(
              shape.fieldTypes[field], new ByteSource(bytes, startOf(field), end), depth + 1);
    };
  }

  public boolean booleanAt(int field) {
    return byteAt(field) != 0;
  }

  public byte byteAt(int field) {
    return bytes[startOf(field)];
  }

  public char charAt(int field) {
    return (char) shortAt(field);
  }

  public short shortAt(int field) {
    return BigEndian.shortAt(bytes, startOf(field));
  }

  public int intAt(int field) {
    return BigEndian.intAt(bytes, startOf(field));
  }

  public long longAt(int field) {
    return BigEndian.longAt(bytes, startOf(field));
  }

  public float floatAt(int field) {
    return Float.intBitsToFloat(intAt(field));
  }

  public double doubleAt(int field) {
    return Double.longBitsToDouble(longAt(field));
  }

  public @Nullable String stringAt(int field) {
    int at = startOf(field);
    if (bytes[at] == DsCode.ASCII_STRING) {
      int length = BigEndian.shortAt(bytes, at + 1) & 0xFFFF;
      if (length <= end - at - ASCII_HEADER_BYTES) {
        return new String(bytes, at + ASCII_HEADER_BYTES, length, StandardCharsets.ISO_8859_1);
      }
    }
    return new ByteSource(bytes, at, end).readNullableString();
  }

  @Override
  public String toString() {
    return "an object of class " + shape.className();
  }

  /** Returns a map from each field's name to its value. */
  public StoredMap toMap() {
    StoredMap fields = new StoredMap(DsCode.HASH_MAP, null, new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < shape.fieldTypes.length; i++) {
      if (shape.indexOf(shape.slots().get(i).name()) == i) {
        fields.keys().add(shape.slots().get(i).name());
        fields.values().add(value(i));
      }
    }
    return fields;
  }
}
