package io.gridrdd.internal.stored;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes arrays of primitives, strings and byte arrays. The caller handles the {@link
 * DsCode} that precedes them.
 */
public final class PrimitiveArrayCodec {
  private PrimitiveArrayCodec() {}

  static @Nullable Object read(int code, ByteSource in) {
    int count = in.readLength();
    if (count == -1) {
      return null;
    }
    return switch (code) {
      case DsCode.BYTE_ARRAY -> in.readBytes(count);
      case DsCode.CHAR_ARRAY -> in.readChars(count);
      case DsCode.BOOLEAN_ARRAY -> {
        boolean[] array = new boolean[in.checkCount(count, 1)];
        for (int i = 0; i < count; i++) {
          array[i] = in.readBoolean();
        }
        yield array;
      }
      case DsCode.STRING_ARRAY -> {
        @Nullable String[] array = new String[in.checkCount(count, 1)];
        for (int i = 0; i < count; i++) {
          array[i] = in.readNullableString();
        }
        yield array;
      }
      case DsCode.ARRAY_OF_BYTE_ARRAYS -> {
        @Nullable Object[] array = new byte[in.checkCount(count, 1)][];
        for (int i = 0; i < count; i++) {
          array[i] = read(DsCode.BYTE_ARRAY, in);
        }
        yield array;
      }
      default -> readNumbers(code, count, in);
    };
  }

  private static Object readNumbers(int code, int count, ByteSource in) {
    int width =
        code == DsCode.SHORT_ARRAY
            ? 2
            : code == DsCode.INT_ARRAY || code == DsCode.FLOAT_ARRAY ? 4 : 8;
    int size = in.checkCount(count, width) * width;
    ByteBuffer bytes = ByteBuffer.wrap(in.array(), in.skip(size), size);
    return switch (code) {
      case DsCode.SHORT_ARRAY -> filled(new short[count], bytes.asShortBuffer()::get);
      case DsCode.INT_ARRAY -> filled(new int[count], bytes.asIntBuffer()::get);
      case DsCode.LONG_ARRAY -> filled(new long[count], bytes.asLongBuffer()::get);
      case DsCode.FLOAT_ARRAY -> filled(new float[count], bytes.asFloatBuffer()::get);
      default -> filled(new double[count], bytes.asDoubleBuffer()::get);
    };
  }

  private static <A> A filled(A array, Consumer<A> filler) {
    filler.accept(array);
    return array;
  }

  /** Writes the length and the items of an array. The type must not be {@code OBJECT_ARRAY}. */
  public static void write(PdxFieldType fieldType, @Nullable Object array, ByteSink out) {
    int count = array == null ? -1 : Array.getLength(array);
    out.writeLength(count);
    if (array == null) {
      return;
    }
    if (array instanceof byte[] bytes) {
      out.write(bytes);
      return;
    }
    for (int i = 0; i < count; i++) {
      switch (fieldType) {
        case BOOLEAN_ARRAY -> out.writeBoolean(((boolean[]) array)[i]);
        case CHAR_ARRAY -> out.writeShort(((char[]) array)[i]);
        case SHORT_ARRAY -> out.writeShort(((short[]) array)[i]);
        case INT_ARRAY -> out.writeInt(((int[]) array)[i]);
        case LONG_ARRAY -> out.writeLong(((long[]) array)[i]);
        case FLOAT_ARRAY -> out.writeFloat(((float[]) array)[i]);
        case DOUBLE_ARRAY -> out.writeDouble(((double[]) array)[i]);
        case STRING_ARRAY -> out.writeString(((String[]) array)[i]);
        default -> write(PdxFieldType.BYTE_ARRAY, ((byte[][]) array)[i], out);
      }
    }
  }

  /** Returns the items of an array of any type, with primitives boxed. */
  public static List<Object> itemsOf(Object array) {
    return IntStream.range(0, Array.getLength(array)).mapToObj(i -> Array.get(array, i)).toList();
  }
}
