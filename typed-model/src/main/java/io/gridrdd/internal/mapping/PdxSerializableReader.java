package io.gridrdd.internal.mapping;

import com.google.common.base.Defaults;
import com.google.common.primitives.Primitives;
import com.google.common.reflect.TypeToken;
import java.util.Date;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.geode.pdx.PdxReader;
import org.apache.geode.pdx.PdxSerializable;
import org.apache.geode.pdx.PdxUnreadFields;
import org.jspecify.annotations.Nullable;

/**
 * The PdxReader that GridRDD passes to a PdxSerializable's fromData. It converts each stored field
 * to the type that fromData asks for.
 */
@SuppressWarnings(
    "NullAway") // Geode's interface is not annotated, and returns null for absent fields.
final class PdxSerializableReader implements PdxReader {
  /** The stored fields of one object, each converted to the type that is asked for. */
  interface Fields {
    boolean has(String name);

    @Nullable Object read(String name, Class<?> type);
  }

  private record Wanted(String name, Class<?> type) {}

  private final Fields fields;

  PdxSerializableReader(Fields fields) {
    this.fields = fields;
  }

  static PdxDecoder decoder(TypeToken<?> owner, ClassModel model) {
    Instantiator instantiator = Instantiator.of(model.type());
    Map<Wanted, StoredValueConverter> converters = new ConcurrentHashMap<>();
    Function<Wanted, StoredValueConverter> newConverter =
        wanted ->
            StoredValueConverter.to(
                typeOf(wanted, owner, model),
                "field " + wanted.name() + " of " + model.type().getName());
    return record -> {
      PdxSerializable object = (PdxSerializable) instantiator.blank();
      try {
        object.fromData(
            new PdxSerializableReader(
                new Fields() {
                  @Override
                  public boolean has(String name) {
                    return record.shape().indexOf(name) >= 0;
                  }

                  @Override
                  public @Nullable Object read(String name, Class<?> type) {
                    int index = record.shape().indexOf(name);
                    return index < 0
                        ? Defaults.defaultValue(type)
                        : converters
                            .computeIfAbsent(new Wanted(name, type), newConverter)
                            .convert(record.value(index));
                  }
                }));
      } catch (RuntimeException thrown) {
        throw UserClasses.failure(
            "run fromData of " + model.type().getName() + " on stored " + record.shape(), thrown);
      }
      return object;
    };
  }

  /**
   * Returns the type to convert a field to. For readObjectArray, that is the array type of the Java
   * field of the same name, because fromData will cast the result to it.
   */
  private static TypeToken<?> typeOf(Wanted wanted, TypeToken<?> owner, ClassModel model) {
    Property sameNamed = model.property(wanted.name());
    return wanted.type() == Object[].class
            && sameNamed != null
            && Object[].class.isAssignableFrom(sameNamed.rawType())
        ? sameNamed.typeIn(owner)
        : TypeToken.of(wanted.type());
  }

  private <T> T read(String name, Class<T> type) {
    return Primitives.wrap(type).cast(fields.read(name, type));
  }

  @Override
  public char readChar(String name) {
    return read(name, char.class);
  }

  @Override
  public boolean readBoolean(String name) {
    return read(name, boolean.class);
  }

  @Override
  public byte readByte(String name) {
    return read(name, byte.class);
  }

  @Override
  public short readShort(String name) {
    return read(name, short.class);
  }

  @Override
  public int readInt(String name) {
    return read(name, int.class);
  }

  @Override
  public long readLong(String name) {
    return read(name, long.class);
  }

  @Override
  public float readFloat(String name) {
    return read(name, float.class);
  }

  @Override
  public double readDouble(String name) {
    return read(name, double.class);
  }

  @Override
  public String readString(String name) {
    return read(name, String.class);
  }

  @Override
  public Object readObject(String name) {
    return read(name, Object.class);
  }

  @Override
  public char[] readCharArray(String name) {
    return read(name, char[].class);
  }

  @Override
  public boolean[] readBooleanArray(String name) {
    return read(name, boolean[].class);
  }

  @Override
  public byte[] readByteArray(String name) {
    return read(name, byte[].class);
  }

  @Override
  public short[] readShortArray(String name) {
    return read(name, short[].class);
  }

  @Override
  public int[] readIntArray(String name) {
    return read(name, int[].class);
  }

  @Override
  public long[] readLongArray(String name) {
    return read(name, long[].class);
  }

  @Override
  public float[] readFloatArray(String name) {
    return read(name, float[].class);
  }

  @Override
  public double[] readDoubleArray(String name) {
    return read(name, double[].class);
  }

  @Override
  public String[] readStringArray(String name) {
    return read(name, String[].class);
  }

  @Override
  public Object[] readObjectArray(String name) {
    return read(name, Object[].class);
  }

  @Override
  public byte[][] readArrayOfByteArrays(String name) {
    return read(name, byte[][].class);
  }

  @Override
  public Date readDate(String name) {
    return read(name, Date.class);
  }

  @Override
  public Object readField(String name) {
    return readObject(name);
  }

  @Override
  public boolean hasField(String name) {
    return fields.has(name);
  }

  @Override
  public boolean isIdentityField(String name) {
    return false;
  }

  @Override
  public PdxUnreadFields readUnreadFields() {
    return new PdxUnreadFields() {};
  }
}
