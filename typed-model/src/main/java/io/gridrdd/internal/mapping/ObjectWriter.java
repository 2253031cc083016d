package io.gridrdd.internal.mapping;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.PrimitiveArrayCodec;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.SerializedTimeCodec;
import io.gridrdd.internal.stored.StoredCollection;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes Java objects as the bytes that a stock Geode client would store. It chooses each value's
 * form, and delegates to {@link ScalarWriter}, {@link ContainerWriter} or a {@link PdxEncoder}. Not
 * thread-safe.
 */
public final class ObjectWriter {
  private final TypeRegistrar types;
  private final Set<String> serializedClasses;
  private final boolean isClassless;
  private final Map<PdxShape, PdxShape> classlessShapes = new HashMap<>();
  private final boolean writesKeys;

  private final CustomSerialization ownForms = new CustomSerialization(Object.class);
  private final NestingTracker nesting = new NestingTracker();
  private final ContainerWriter containers = new ContainerWriter(this);

  /** How many PDX objects enclose the value that is being written. */
  private int pdxDepth;

  /**
   * Whether the current field stores Scala's values as plain ones; see {@link
   * JavaTypes#isStoredPlain}.
   */
  private boolean isInPlainField;

  public ObjectWriter(TypeRegistrar types) {
    this(types, Set.of());
  }

  /** Creates a writer for a region whose application Java-serializes the named classes. */
  public ObjectWriter(TypeRegistrar types, Set<String> serializedClasses) {
    this(types, serializedClasses, false, false);
  }

  private ObjectWriter(
      TypeRegistrar types, Set<String> serializedClasses, boolean writesKeys, boolean isClassless) {
    this.serializedClasses = serializedClasses;
    this.types = types;
    this.writesKeys = writesKeys;
    this.isClassless = isClassless;
  }

  /**
   * Returns a writer for keys. Servers deserialize a key to hash it, so this writer avoids the
   * forms that would need Scala's classes there.
   */
  public static ObjectWriter forKeys(TypeRegistrar types) {
    return new ObjectWriter(types, Set.of(), true, false);
  }

  /**
   * Returns a writer for keys whose classes the servers lack. It marks PDX types as having no
   * class, so that Geode hashes them without deserializing, and writes enums as their names.
   */
  public static ObjectWriter classless(TypeRegistrar types) {
    return new ObjectWriter(types, Set.of(), true, true);
  }

  int idOf(PdxShape shape) {
    return types.idOf(
        isClassless
            ? classlessShapes.computeIfAbsent(
                shape, unused -> new PdxShape(shape.className(), false, shape.slots()))
            : shape);
  }

  /** Writes any value, starting with its Geode type code. */
  public void write(@Nullable Object value, ByteSink out) {
    if (value == null) {
      out.writeByte(DsCode.NULL);
      return;
    }
    if (ScalarWriter.tryWrite(value, out)) {
      return;
    }
    if (value instanceof Enum<?> || value instanceof EnumConstant) {
      writeEnum(
          value instanceof Enum<?> constant ? EnumConstant.of(constant) : (EnumConstant) value,
          out);
      return;
    }
    if (value instanceof RawValue raw) {
      out.write(raw.bytes());
      return;
    }
    if (value instanceof PortableValue portable) {
      portable.write(types, out);
      return;
    }
    int start = out.size();
    int level = nesting.enter(value);
    try {
      if (!containers.tryWrite(value, out)) {
        writeObject(value, out);
      }
    } catch (NestingTracker.CycleFound cycle) {
      if (cycle.level() != level) {
        throw cycle;
      }
      out.truncate(start);
      writeCycle(value, out);
    } finally {
      nesting.leave();
    }
  }

  /** Java-serializes the first object of a cycle, because PDX cannot refer back to an object. */
  private static void writeCycle(Object first, ByteSink out) {
    try {
      SerializedTimeCodec.writeSerialized(first, out);
    } catch (GridException notSerializable) {
      throw MappingErrors.cycle(first.getClass().getName(), notSerializable);
    }
  }

  /**
   * Java-serializes a collection, as Geode would. If an item is not Serializable, writes the
   * collection as its items instead.
   */
  void writeSerializedIfPossible(Object collection, ByteSink out) {
    if (!trySerialize(collection, out)) {
      write(collection, out);
    }
  }

  private void writeObject(Object value, ByteSink out) {
    PdxEncoder encoder =
        value instanceof PdxFields fields ? fields : PdxEncoders.of(value.getClass());
    if (encoder == null) {
      writeByRule(value, out);
    } else if (!serializedClasses.contains(value.getClass().getName())
        || !trySerialize(value, out)) {
      writePdx(encoder, value, out);
    }
  }

  private void writePdx(PdxEncoder encoder, Object value, ByteSink out) {
    boolean wasInPlainField = isInPlainField;
    isInPlainField = false;
    pdxDepth++;
    try {
      encoder.encode(value, this, out);
    } finally {
      pdxDepth--;
      isInPlainField = wasInPlainField;
    }
  }

  /**
   * Writes an object whose class has no {@link PdxEncoder}: one with a {@link TypeRule}, a Scala
   * tuple, or one that serializes itself.
   */
  private void writeByRule(Object value, ByteSink out) {
    Class<?> type = value.getClass();
    TypeRule rule = JavaTypes.ruleFor(type);
    TypeRule.Form form = rule == null ? TypeRule.Form.UNCHANGED : rule.form();
    boolean avoidsScala = writesKeys || isInPlainField;
    if (ScalaTypes.isTuple(type)) {
      if (avoidsScala || !trySerialize(value, out)) {
        writePdx(PdxEncoders.byFields(type), value, out);
      }
    } else if (form != TypeRule.Form.PLAIN
        && UserClasses.isJodaOrGuava(type)
        && ClassModel.of(type).storage() == ClassModel.Storage.FIELDS) {
      // Keys of these Joda and Guava classes are written as PDX, because GridRDD 0.1.0 stored them
      // so, and an entry is found only by a key in the same form.
      if (writesKeys || !trySerialize(value, out)) {
        writePdx(PdxEncoders.byFields(type), value, out);
      }
    } else if (rule == null || form == TypeRule.Form.UNCHANGED) {
      if (writesKeys
          && !UserClasses.isJdkOrScala(type)
          && ClassModel.of(type).isSerializedOnRequest()) {
        // Listing a class in JavaSerializedClasses must not change the form of its keys, or
        // stored entries would no longer be found.
        writePdx(PdxEncoders.byFields(type), value, out);
      } else {
        writeOwnForm(value, out);
      }
    } else if (form == TypeRule.Form.PLAIN
        || (form == TypeRule.Form.PLAIN_WHERE_SAFE && avoidsScala)
        || !trySerialize(value, out)) {
      writePlain(rule, value, out);
    }
  }

  private void writePlain(TypeRule rule, Object value, ByteSink out) {
    Object plain = rule.toPlain(value);
    if (rule.isOptional()
        && (plain == null ? nesting.depth() == 1 : JavaTypes.plainValue(plain) == null)) {
      throw new GridDataException(
          "Cannot store "
              + value
              + ": it would be stored as null, and not come back as it is. Unwrap it, or filter it"
              + " out.");
    }
    write(plain, out);
  }

  /**
   * Java-serializes an object. If the object holds something that is not Serializable, writes
   * nothing and returns false.
   */
  private static boolean trySerialize(Object value, ByteSink out) {
    try {
      SerializedTimeCodec.writeSerialized(value, out);
      return true;
    } catch (GridException notSerializable) {
      return false;
    }
  }

  /** Writes a field whose Scala values are {@link JavaTypes#isStoredPlain stored as plain ones}. */
  void writeFieldPlain(PdxFieldType fieldType, @Nullable Object value, ByteSink out) {
    isInPlainField = true;
    try {
      writeField(fieldType, value, out);
    } finally {
      isInPlainField = false;
    }
  }

  /** Writes an object with its own DataSerializable or Java serialization, and never as PDX. */
  public void writeOwnForm(Object value, ByteSink out) {
    ownForms.write(value, out);
  }

  private void writeEnum(EnumConstant constant, ByteSink out) {
    if (isClassless) {
      out.writeString(constant.name());
    } else if (pdxDepth == 0) {
      out.writeByte(DsCode.INLINE_ENUM);
      (constant.ordinal() < 0 ? types.withOrdinal(constant) : constant).write(out);
    } else {
      EnumConstant.writeId(types.idOf(constant), out);
    }
  }

  /** Writes the value of a PDX field. It must not be null if the field's type is a primitive. */
  public void writeField(PdxFieldType fieldType, @Nullable Object value, ByteSink out) {
    if (value instanceof RawValue raw) {
      out.write(raw.bytes());
      return;
    }
    if (value instanceof StoredCollection && fieldType == PdxFieldType.OBJECT_ARRAY) {
      // The field's type already says that this is an array, so leave out the type code.
      ByteSink coded = new ByteSink();
      write(value, coded);
      out.write(coded.array(), 1, coded.size() - 1);
      return;
    }
    switch (fieldType) {
      case BOOLEAN -> out.writeBoolean((Boolean) requireNonNull(value));
      case CHAR -> out.writeShort((Character) requireNonNull(value));
      case BYTE -> out.writeByte((Byte) requireNonNull(value));
      case SHORT -> out.writeShort((Short) requireNonNull(value));
      case INT -> out.writeInt((Integer) requireNonNull(value));
      case LONG -> out.writeLong((Long) requireNonNull(value));
      case FLOAT -> out.writeFloat((Float) requireNonNull(value));
      case DOUBLE -> out.writeDouble((Double) requireNonNull(value));
      case DATE -> out.writeLong(value == null ? -1 : ScalarWriter.millis((Date) value));
      case STRING -> out.writeString((String) value);
      case OBJECT -> write(value, out);
      case OBJECT_ARRAY -> {
        nesting.enterArrayField();
        try {
          containers.writeObjectArray((Object[]) value, out);
        } finally {
          nesting.leaveArrayField();
        }
      }
      default -> PrimitiveArrayCodec.write(fieldType, value, out);
    }
  }
}
