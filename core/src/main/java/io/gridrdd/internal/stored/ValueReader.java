package io.gridrdd.internal.stored;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Turns stored bytes into JDK values, {@link PdxRecord}, {@link StoredCollection}, {@link
 * StoredMap} and {@link EnumConstant}. Not thread-safe.
 */
public final class ValueReader {
  private final TypeLookup types;
  private final OpaqueValueReader opaqueReader;
  private int lastTypeId;
  private @Nullable PdxShape lastShape;

  public ValueReader(TypeLookup types, OpaqueValueReader opaqueReader) {
    this.types = types;
    this.opaqueReader = opaqueReader;
  }

  /** Reads a value that {@link ScalarWriter} wrote. */
  public static @Nullable Object readScalar(ByteSource in) {
    if (!DsCode.isLeaf(in.peek()) && in.peek() != DsCode.SERIALIZABLE) {
      throw ByteSource.damaged("a plain value was expected");
    }
    if (in.peek() == DsCode.BIG_DECIMAL || in.peek() == DsCode.BIG_INTEGER) {
      // The length is limited because arithmetic on a number takes time quadratic in it.
      ByteSource ahead =
          new ByteSource(in.array(), in.position() + 1, in.position() + in.remaining());
      Limits.check(
          "The length of a number",
          in.peek() == DsCode.BIG_DECIMAL ? ahead.readString().length() : ahead.readLength(),
          Limits.NUMBER_DIGITS,
          "Use a shorter one.");
    }
    return new ValueReader(
            new TypeTable(),
            other -> {
              throw ByteSource.damaged("a plain value was expected");
            })
        .read(in);
  }

  ValueReader with(OpaqueValueReader other) {
    return new ValueReader(types, other);
  }

  /**
   * Returns whether this reader can deserialize the user's classes, which is never so on a server.
   */
  boolean usesClasses() {
    return !opaqueReader.equals(OpaqueValueReader.NONE);
  }

  public @Nullable Object read(ByteSource in) {
    return read(in, 0);
  }

  private @Nullable Object read(ByteSource in, int depth) {
    if (depth > Limits.OBJECT_DEPTH) {
      throw new GridDataException(
          "Cannot read a value whose objects nest more than "
              + Limits.OBJECT_DEPTH
              + " deep. Store it flatter.");
    }
    return switch (in.peek()) {
      case DsCode.PDX -> readPdx(in, depth);
      case DsCode.ASCII_STRING,
          DsCode.UTF_STRING,
          DsCode.NULL_STRING,
          DsCode.HUGE_ASCII_STRING,
          DsCode.HUGE_STRING ->
          in.readNullableString();
      case DsCode.SERIALIZABLE -> {
        Object value = SerializedTimeCodec.read(in);
        yield value != null ? value : opaqueReader.read(in);
      }
      default -> readBody(in.readUnsignedByte(), in, depth);
    };
  }

  @Nullable Object readField(PdxFieldType fieldType, ByteSource in, int depth) {
    return fieldType.impliedCode() == 0
        ? read(in, depth)
        : readBody(fieldType.impliedCode(), in, depth);
  }

  /** Reads the PDX value at the source's position. */
  public PdxRecord readPdx(ByteSource in) {
    return readPdx(in, 0);
  }

  /** Reads a PDX value that fills a whole array. */
  public PdxRecord readPdx(byte[] stored) {
    return new PdxRecord(
        shape(PdxRecord.typeIdAt(stored, 0)),
        this,
        stored,
        PdxRecord.HEADER_BYTES,
        stored.length - PdxRecord.HEADER_BYTES,
        0);
  }

  private PdxRecord readPdx(ByteSource in, int depth) {
    in.skip(1);
    int length = in.readInt();
    PdxShape shape = shape(in.readInt());
    return new PdxRecord(shape, this, in.array(), in.skip(length), length, depth);
  }

  public PdxShape shape(int id) {
    PdxShape shape = lastShape;
    if (shape == null || id != lastTypeId) {
      shape = types.shape(id);
      if (shape == null) {
        throw unknownId("type", id);
      }
      lastShape = shape;
      lastTypeId = id;
    }
    return shape;
  }

  private static GridException unknownId(String kind, int id) {
    return new GridDataException(
        String.format(
            "Cannot read a value of PDX %s %s: the grid does not know that id. Its writer used"
                + " another cluster's ids, or the grid lost its PDX registry; write the value"
                + " again.",
            kind, id));
  }

  @SuppressWarnings("JavaUtilDate")
  private static @Nullable Date dateOf(long millis) {
    return millis == -1 ? null : new Date(millis);
  }

  private @Nullable Object readBody(int code, ByteSource in, int depth) {
    return switch (code) {
      case DsCode.NULL -> null;
      case DsCode.BOOLEAN -> in.readBoolean();
      case DsCode.CHARACTER -> in.readChar();
      case DsCode.BYTE -> in.readByte();
      case DsCode.SHORT -> in.readShort();
      case DsCode.INTEGER -> in.readInt();
      case DsCode.LONG -> in.readLong();
      case DsCode.FLOAT -> in.readFloat();
      case DsCode.DOUBLE -> in.readDouble();
      case DsCode.DATE -> dateOf(in.readLong());
      case DsCode.TIMESTAMP -> new Timestamp(in.readLong());
      case DsCode.UUID -> new UUID(in.readLong(), in.readLong());
      case DsCode.BIG_INTEGER -> new BigInteger(in.readSized());
      case DsCode.BIG_DECIMAL -> DecimalReader.read(in);
      case DsCode.INLINE_ENUM -> EnumConstant.read(in);
      case DsCode.PDX_ENUM -> readEnum(in);
      default -> {
        if (DsCode.isLeaf(code)) {
          yield PrimitiveArrayCodec.read(code, in);
        }
        yield DsCode.isCollection(code)
            ? readItems(code, in, depth + 1)
            : DsCode.isMap(code) ? readMap(code, in, depth + 1) : readOpaque(in);
      }
    };
  }

  private @Nullable Object readOpaque(ByteSource afterCode) {
    int from = afterCode.position() - 1;
    ByteSource whole = new ByteSource(afterCode.array(), from, from + 1 + afterCode.remaining());
    Object value = opaqueReader.read(whole);
    afterCode.skip(whole.position() - afterCode.position());
    return value;
  }

  public static int readEnumId(ByteSource in) {
    return (in.readByte() << 24) | (in.readLength() & 0xFFFFFF);
  }

  private @Nullable EnumConstant readEnum(ByteSource in) {
    int id = readEnumId(in);
    EnumConstant constant = types.enumConstant(id);
    if (constant == null && id != 0) {
      throw unknownId("enum", id);
    }
    return constant;
  }

  private @Nullable StoredCollection readItems(int code, ByteSource in, int depth) {
    int count = in.readLength();
    if (count == -1) {
      return null;
    }
    Object detail = null;
    if (code == DsCode.OBJECT_ARRAY) {
      in.skip(1);
      detail = in.readString();
    } else if (code == DsCode.TREE_SET) {
      detail = read(in, depth);
    }
    List<@Nullable Object> items = new ArrayList<>();
    for (int left = in.checkCount(count, 1); left > 0; left--) {
      items.add(read(in, depth));
    }
    return new StoredCollection(code, detail, items);
  }

  private @Nullable StoredMap readMap(int code, ByteSource in, int depth) {
    int count = in.readLength();
    if (count == -1) {
      return null;
    }
    Object comparator = code == DsCode.TREE_MAP ? read(in, depth) : null;
    StoredMap map = new StoredMap(code, comparator, new ArrayList<>(), new ArrayList<>());
    for (int left = in.checkCount(count, 2); left > 0; left--) {
      map.keys().add(read(in, depth));
      map.values().add(read(in, depth));
    }
    return map;
  }

  /** Reads a value that must be a byte array. */
  public static byte[] readByteArray(ByteSource in) {
    if (in.readByte() != DsCode.BYTE_ARRAY) {
      throw ByteSource.damaged("a byte array was expected");
    }
    return in.readSized();
  }
}
