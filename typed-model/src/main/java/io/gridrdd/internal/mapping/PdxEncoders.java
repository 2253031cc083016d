package io.gridrdd.internal.mapping;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.FieldForm;
import io.gridrdd.internal.stored.PdxFrame;
import io.gridrdd.internal.stored.PdxShape;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.geode.pdx.PdxSerializable;
import org.jspecify.annotations.Nullable;

/** Prepares, once for each class, the writing of its objects as PDX. */
final class PdxEncoders {
  private static final ClassValue<Optional<PdxEncoder>> ALL =
      new ClassValue<>() {
        @Override
        protected Optional<PdxEncoder> computeValue(Class<?> type) {
          if (Classes.isPlatform(type) && !Serializable.class.isAssignableFrom(type)) {
            throw ClassModel.unmappable(
                type, "it has no stored form. Use a record, a bean or a plain value");
          }
          Mappability.check(type);
          return Optional.ofNullable(
              Classes.isPlatform(type)
                  ? null
                  : switch (ClassModel.of(type).storage()) {
                    case FIELDS -> new ByFields(ClassModel.of(type));
                    case PDX_SERIALIZABLE ->
                        (PdxEncoder)
                            (value, writer, out) ->
                                OwnPdxWriter.fieldsOf((PdxSerializable) value)
                                    .encode(value, writer, out);
                    case DATA_SERIALIZABLE, JAVA_SERIALIZED -> null;
                  });
        }
      };

  private PdxEncoders() {}

  /** Null for a class that is stored in a form of its own. */
  static @Nullable PdxEncoder of(Class<?> type) {
    return ALL.get(type).orElse(null);
  }

  private static final class ByFields implements PdxEncoder {
    private final Property[] properties;
    private final MethodHandle[] getters;
    private final PdxShape shape;
    private final boolean hasDates;
    private final BitSet inOwnForm = new BitSet();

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
                          new PdxShape.Slot(property.name(), FieldForm.of(property.rawType())))
                  .toList());
      IntStream.range(0, properties.length)
          .forEach(i -> inOwnForm.set(i, ObjectWriter.needsOwnForm(properties[i].rawType())));
      hasDates = shape.slots().stream().anyMatch(slot -> slot.form() == FieldForm.DATE);
    }

    @Override
    public void encode(Object value, ObjectWriter writer, ByteSink out) {
      PdxShape actual = hasDates ? shapeFor(value) : shape;
      PdxFrame frame = new PdxFrame(out, properties.length);
      try {
        for (int i = 0; i < properties.length; i++) {
          FieldForm form = actual.form(i);
          if (form.isVariable()) {
            frame.startVariableField();
          }
          switch (form) {
            case INT -> out.writeInt((int) getters[i].invokeExact(value));
            case LONG -> out.writeLong((long) getters[i].invokeExact(value));
            case DOUBLE -> out.writeDouble((double) getters[i].invokeExact(value));
            default -> {
              if (inOwnForm.get(i)) {
                writer.writeInOwnFormIfAble(properties[i].get(value), out);
              } else {
                writer.writeField(form, properties[i].get(value), out);
              }
            }
          }
        }
      } catch (Throwable thrown) {
        throw Classes.failure("store a " + shape.className(), thrown);
      }
      frame.finish(writer.idOf(actual));
    }

    private PdxShape shapeFor(Object value) {
      List<PdxShape.Slot> slots = null;
      for (int i = 0; i < properties.length; i++) {
        if (shape.form(i) == FieldForm.DATE
            && PdxFields.formFor(FieldForm.DATE, properties[i].get(value)) != FieldForm.DATE) {
          slots = slots == null ? new ArrayList<>(shape.slots()) : slots;
          slots.set(i, new PdxShape.Slot(properties[i].name(), FieldForm.OBJECT));
        }
      }
      return slots == null ? shape : new PdxShape(shape.className(), true, slots);
    }
  }
}
