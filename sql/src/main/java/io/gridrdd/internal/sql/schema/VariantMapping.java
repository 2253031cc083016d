package io.gridrdd.internal.sql.schema;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * VARIANT, which is stored as the two byte strings of its standard encoding. Spark has it from 4.0
 * on, so its classes are known only by name.
 */
record VariantMapping(DataType type, VectorType vectorType) implements ColumnMapping {
  private static final String TYPE_NAME = "variant";
  private static final PdxShape SHAPE =
      new PdxShape(
          "gridrdd.Variant",
          false,
          List.of(
              new PdxShape.Slot("metadata", PdxFieldType.BYTE_ARRAY),
              new PdxShape.Slot("value", PdxFieldType.BYTE_ARRAY)));

  private record ValueClass(Constructor<?> constructor, Method metadata, Method value) {}

  private static final @Nullable ValueClass VALUE_CLASS = findValueClass();

  private static @Nullable ValueClass findValueClass() {
    try {
      Class<?> type = Class.forName("org.apache.spark.unsafe.types.VariantVal");
      return new ValueClass(
          type.getConstructor(byte[].class, byte[].class),
          type.getMethod("getMetadata"),
          type.getMethod("getValue"));
    } catch (ReflectiveOperationException isSpark3) {
      return null;
    }
  }

  static @Nullable ColumnMapping find(DataType type) {
    return type.typeName().equals(TYPE_NAME) ? new VariantMapping(type, VectorType.NESTED) : null;
  }

  /** Returns VARIANT if this Spark has it and all the objects of a node are variants, or null. */
  static @Nullable DataType inferredType(TypeNode node) {
    return VALUE_CLASS != null && node.classNames().equals(Set.of(SHAPE.className()))
        ? DataType.fromJson('"' + TYPE_NAME + '"')
        : null;
  }

  @Override
  public @Nullable Object read(Column column, Object stored) {
    return stored instanceof PdxRecord record
            && record.shape().className().equals(SHAPE.className())
            && fieldOf(record, 0) instanceof byte[] metadata
            && fieldOf(record, 1) instanceof byte[] value
        ? variantOf(metadata, value)
        : null;
  }

  private static @Nullable Object fieldOf(PdxRecord record, int slot) {
    int index = record.shape().indexOf(SHAPE.slots().get(slot).name());
    return index < 0 ? null : record.value(index);
  }

  @Override
  public Object write(Object value) {
    return new PdxFields(SHAPE, new ArrayList<>(partsOf(value)));
  }

  @Override
  public void writeParts(Object value, ByteSink out) {
    partsOf(value).forEach(out::writeSized);
  }

  @Override
  public Object readParts(ByteSource in) {
    return variantOf(in.readSized(), in.readSized());
  }

  private static List<byte[]> partsOf(Object variant) {
    ValueClass type = requireNonNull(VALUE_CLASS);
    try {
      return List.of((byte[]) type.metadata.invoke(variant), (byte[]) type.value.invoke(variant));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object variantOf(byte[] metadata, byte[] value) {
    try {
      return requireNonNull(VALUE_CLASS).constructor.newInstance(value, metadata);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
