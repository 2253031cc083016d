package io.gridrdd.internal.mapping;

import com.google.common.base.Defaults;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.geode.pdx.PdxSerializable;
import org.apache.geode.pdx.PdxUnreadFields;
import org.apache.geode.pdx.PdxWriter;
import org.jspecify.annotations.Nullable;

/**
 * The PdxWriter that GridRDD passes to a PdxSerializable's toData. It collects the fields in order.
 */
final class PdxSerializableWriter implements PdxWriter {
  private static final ClassValue<Map<List<PdxShape.Slot>, PdxShape>> SHAPES =
      new ClassValue<>() {
        @Override
        protected Map<List<PdxShape.Slot>, PdxShape> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private final List<PdxShape.Slot> slots = new ArrayList<>();
  private final List<@Nullable Object> values = new ArrayList<>();
  private final Set<String> identityFields = new HashSet<>();

  private PdxSerializableWriter() {}

  static PdxFields fieldsOf(PdxSerializable object) {
    PdxSerializableWriter writer = new PdxSerializableWriter();
    object.toData(writer);
    writer.slots.replaceAll(
        slot -> writer.identityFields.contains(slot.name()) ? slot.asIdentity() : slot);
    return new PdxFields(
        SHAPES
            .get(object.getClass())
            .computeIfAbsent(
                writer.slots, slots -> new PdxShape(object.getClass().getName(), true, slots)),
        writer.values);
  }

  @Override
  public <CT, VT extends CT> PdxWriter writeField(String name, @Nullable VT value, Class<CT> type) {
    slots.add(new PdxShape.Slot(name, PdxFieldType.of(type)));
    values.add(value == null ? Defaults.defaultValue(type) : value);
    return this;
  }

  @Override
  public <CT, VT extends CT> PdxWriter writeField(
      String name, VT value, Class<CT> type, boolean portable) {
    return writeField(name, value, type);
  }

  @Override
  public PdxWriter writeChar(String name, char value) {
    return writeField(name, value, char.class);
  }

  @Override
  public PdxWriter writeBoolean(String name, boolean value) {
    return writeField(name, value, boolean.class);
  }

  @Override
  public PdxWriter writeByte(String name, byte value) {
    return writeField(name, value, byte.class);
  }

  @Override
  public PdxWriter writeShort(String name, short value) {
    return writeField(name, value, short.class);
  }

  @Override
  public PdxWriter writeInt(String name, int value) {
    return writeField(name, value, int.class);
  }

  @Override
  public PdxWriter writeLong(String name, long value) {
    return writeField(name, value, long.class);
  }

  @Override
  public PdxWriter writeFloat(String name, float value) {
    return writeField(name, value, float.class);
  }

  @Override
  public PdxWriter writeDouble(String name, double value) {
    return writeField(name, value, double.class);
  }

  @Override
  public PdxWriter writeDate(String name, Date value) {
    return writeField(name, value, Date.class);
  }

  @Override
  public PdxWriter writeString(String name, String value) {
    return writeField(name, value, String.class);
  }

  @Override
  public PdxWriter writeObject(String name, Object value) {
    return writeField(name, value, Object.class);
  }

  @Override
  public PdxWriter writeObject(String name, Object value, boolean portable) {
    return writeObject(name, value);
  }

  @Override
  public PdxWriter writeBooleanArray(String name, boolean[] value) {
    return writeField(name, value, boolean[].class);
  }

  @Override
  public PdxWriter writeCharArray(String name, char[] value) {
    return writeField(name, value, char[].class);
  }

  @Override
  public PdxWriter writeByteArray(String name, byte[] value) {
    return writeField(name, value, byte[].class);
  }

  @Override
  public PdxWriter writeShortArray(String name, short[] value) {
    return writeField(name, value, short[].class);
  }

  @Override
  public PdxWriter writeIntArray(String name, int[] value) {
    return writeField(name, value, int[].class);
  }

  @Override
  public PdxWriter writeLongArray(String name, long[] value) {
    return writeField(name, value, long[].class);
  }

  @Override
  public PdxWriter writeFloatArray(String name, float[] value) {
    return writeField(name, value, float[].class);
  }

  @Override
  public PdxWriter writeDoubleArray(String name, double[] value) {
    return writeField(name, value, double[].class);
  }

  @Override
  public PdxWriter writeStringArray(String name, String[] value) {
    return writeField(name, value, String[].class);
  }

  @Override
  public PdxWriter writeObjectArray(String name, Object[] value) {
    return writeField(name, value, Object[].class);
  }

  @Override
  public PdxWriter writeObjectArray(String name, Object[] value, boolean portable) {
    return writeObjectArray(name, value);
  }

  @Override
  public PdxWriter writeArrayOfByteArrays(String name, byte[][] value) {
    return writeField(name, value, byte[][].class);
  }

  @Override
  public PdxWriter markIdentityField(String name) {
    identityFields.add(name);
    return this;
  }

  /** Does nothing, because a save stores only the fields that this version of the class has. */
  @Override
  public PdxWriter writeUnreadFields(PdxUnreadFields unread) {
    return this;
  }
}
