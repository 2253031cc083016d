package io.gridrdd.internal.mapping;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxFrame;
import io.gridrdd.internal.stored.PdxShape;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.geode.pdx.PdxSerializable;
import org.jspecify.annotations.Nullable;

/** Builds and caches the {@link PdxEncoder} of each class. */
final class PdxEncoders {
  private static final ClassValue<Optional<PdxEncoder>> ALL =
      new ClassValue<>() {
        @Override
        protected Optional<PdxEncoder> computeValue(Class<?> type) {
          TypeRule rule = JavaTypes.ruleFor(type);
          if ((rule != null && rule.form() != TypeRule.Form.UNCHANGED)
              || ScalaTypes.isTuple(type)
              || (UserClasses.isJodaOrGuava(type) && Serializable.class.isAssignableFrom(type))) {
            return Optional.empty();
          }
          if (UserClasses.isJdkOrScala(type) && !Serializable.class.isAssignableFrom(type)) {
            throw ClassModel.unmappable(
                type, "it has no stored form. Use a record, a bean or a plain value");
          }
          MappingValidator.check(type);
          return Optional.ofNullable(
              UserClasses.isJdkOrScala(type)
                  ? null
                  : switch (ClassModel.of(type).storage()) {
                    case FIELDS -> new ByFields(ClassModel.of(type));
                    case PDX_SERIALIZABLE ->
                        (PdxEncoder)
                            (value, writer, out) ->
                                PdxSerializableWriter.fieldsOf((PdxSerializable) value)
                                    .encode(value, writer, out);
                    case DATA_SERIALIZABLE, JAVA_SERIALIZED -> null;
                  });
        }
      };

  private static final ClassValue<PdxEncoder> BY_FIELDS =
      new ClassValue<>() {
        @Override
        protected PdxEncoder computeValue(Class<?> type) {
          return new ByFields(ClassModel.of(type));
        }
      };

  private PdxEncoders() {}

  /**
   * Returns an encoder that writes a class's fields even if the class is usually Java-serialized. A
   * tuple that is a key needs this, for example.
   */
  static PdxEncoder byFields(Class<?> type) {
    return BY_FIELDS.get(type);
  }

  /** Returns the class's encoder, or null if its objects are not usually stored as PDX. */
  static @Nullable PdxEncoder of(Class<?> type) {
    return ALL.get(type).orElse(null);
  }

  private static final class ByFields implements PdxEncoder {
    private final Property[] properties;
    private final MethodHandle[] getters;
    private final PdxShape shape;

    private final BitSet mayRejectStoredForm = new BitSet();
    private final boolean[] isStoredPlain;

    ByFields(ClassModel model) {
      properties = model.properties().toArray(Property[]::new);
      getters = Arrays.stream(properties).map(Property::getter).toArray(MethodHandle[]::new);
      shape =
          new PdxShape(
              model.type().getName(),
              true,
              Arrays.stream(properties)
                  .map(
                      property ->
                          new PdxShape.Slot(property.name(), PdxFieldType.of(property.rawType())))
                  .toList());
      isStoredPlain = new boolean[properties.length];
      for (int i = 0; i < properties.length; i++) {
        isStoredPlain[i] = JavaTypes.isStoredPlain(model.type(), properties[i]);
      }
      IntStream.range(0, properties.length)
          .forEach(
              i ->
                  mayRejectStoredForm.set(
                      i, StoredContainerTypes.mayRejectStoredForm(properties[i].rawType())));
    }

    @Override
    public void encode(Object value, ObjectWriter writer, ByteSink out) {

      PdxFrame frame = new PdxFrame(out, properties.length);
      try {
        for (int i = 0; i < properties.length; i++) {
          PdxFieldType fieldType = shape.fieldType(i);
          if (fieldType.isVariable()) {
            frame.startVariableField();
          }
          switch (fieldType) {
            case INT -> out.writeInt((int) getters[i].invokeExact(value));
            case LONG -> out.writeLong((long) getters[i].invokeExact(value));
            case DOUBLE -> out.writeDouble((double) getters[i].invokeExact(value));
            default -> {
              Object field = properties[i].get(value);
              PdxFields.checkDate(shape, i, field);
              if (mayRejectStoredForm.get(i)
                  && field != null
                  && StoredContainerTypes.rejectsStoredForm(properties[i].rawType(), field)) {
                writer.writeSerializedIfPossible(field, out);
              } else if (isStoredPlain[i]) {
                writer.writeFieldPlain(fieldType, field, out);
              } else {
                writer.writeField(fieldType, field, out);
              }
            }
          }
        }
      } catch (NestingTracker.CycleFound cycle) {
        throw cycle;
      } catch (Throwable thrown) {
        throw UserClasses.failure("store a " + shape.className(), thrown);
      }
      frame.finish(writer.idOf(shape));
    }
  }
}
