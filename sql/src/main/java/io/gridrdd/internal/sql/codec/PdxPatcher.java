package io.gridrdd.internal.sql.codec;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.condition.ExactNumbers;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Element;
import io.gridrdd.internal.mapping.ClassModel;
import io.gridrdd.internal.mapping.ClassToTypeNode;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.InferredTypes;
import io.gridrdd.internal.sql.schema.JsonText;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredObject;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Applies an UPDATE to one stored value. The value keeps its PDX class and field types, and every
 * field that did not change keeps its bytes. {@link JavaToStored} explains templates.
 */
record PdxPatcher(JavaToStored stored) {
  /**
   * Returns the new stored value.
   *
   * @param values the new Java value of each changed column
   * @param isWhole whether the only column is the whole value, rather than one of its fields
   */
  Object patchValue(
      Object old,
      List<Column> changed,
      List<@Nullable Object> values,
      boolean isWhole,
      @Nullable TypeNode template) {
    Object patched =
        isWhole
            ? patchField(old, changed.get(0), values.get(0), template, PdxFieldType.OBJECT, false)
            : old instanceof PdxRecord record ? patch(record, changed, values, template) : null;
    if (patched == null) {
      throw isWhole ? CodecErrors.nullValue() : CodecErrors.notPdx();
    }
    return patched;
  }

  private PdxFields patch(
      PdxRecord old,
      List<Column> changed,
      List<@Nullable Object> values,
      @Nullable TypeNode template) {
    PdxShape shape = old.shape();
    List<PdxShape.Slot> slots = new ArrayList<>(shape.slots());
    List<@Nullable Object> fields = new ArrayList<>();
    IntStream.range(0, slots.size())
        .forEach(
            i ->
                fields.add(
                    new RawValue(Arrays.copyOfRange(old.array(), old.startOf(i), old.endOf(i)))));
    for (int i = 0; i < changed.size(); i++) {
      Column column = changed.get(i);
      int index = column.field().indexIn(shape);
      Object oldValue = index < 0 ? null : old.value(index);
      if (index < 0) {
        checkClassHasField(shape, column, template);
        index = slots.size();
        slots.add(
            PdxShapes.slotFor(
                template,
                shape.className(),
                column.field().name(),
                PdxFieldType.of(column.scalarType().javaType())));
        fields.add(null);
      }
      if (isWidened(shape, oldValue, column, template)) {
        oldValue = null;
        slots.set(
            index,
            new PdxShape.Slot(
                slots.get(index).name(), PdxFieldType.OBJECT, false, slots.get(index).identity()));
      }
      if (shape.isJson()
          || (values.get(i) == null
              && shape.className().equals(PdxShape.ROW_CLASS)
              && slots.get(index).type().javaType().isPrimitive())) {
        // No Java class fixes this field's type, so it can widen to OBJECT, which takes any value.
        slots.set(
            index,
            new PdxShape.Slot(
                slots.get(index).name(), PdxFieldType.OBJECT, false, slots.get(index).identity()));
      }
      PdxShape.Slot slot = slots.get(index);
      TypeNode fieldTemplate =
          template == null || shape.isJson() ? null : template.field(slot.name());
      if (fieldTemplate == null
          && template != null
          && index < shape.slots().size()
          && slot.type() == PdxFieldType.OBJECT) {
        // The stored value has this field, but the sample from which the template was inferred did
        // not. With an empty template, the write checks that the field's type is known.
        fieldTemplate = new TypeNode();
      }
      fields.set(
          index,
          shape.isJson()
              ? patchJson(oldValue, column, values.get(i))
              : patchField(
                  oldValue,
                  column,
                  values.get(i),
                  fieldTemplate,
                  slot.type(),
                  shape.hasDomainClass()));
    }
    for (int i = slots.size() - 1; i >= 0; i--) {
      if (slots.get(i).deleted()) {
        slots.remove(i);
        fields.remove(i);
      }
    }
    return new PdxFields(new PdxShape(shape.className(), shape.hasDomainClass(), slots), fields);
  }

  /**
   * Returns whether a row of a table that CREATE TABLE made still holds a number of the type that
   * its column had before ALTER TABLE widened it.
   */
  private static boolean isWidened(
      PdxShape shape, @Nullable Object oldValue, Column column, @Nullable TypeNode template) {
    return template == null
        && shape.className().equals(PdxShape.ROW_CLASS)
        && oldValue instanceof Number
        && column.scalarType().isNumeric()
        && !column.scalarType().javaType().isInstance(oldValue);
  }

  /**
   * Refuses to set a field that the stored object's class lacks. This can happen with a sealed
   * type, whose columns are the fields of all its permitted classes.
   */
  private void checkClassHasField(PdxShape shape, Column column, @Nullable TypeNode template) {
    if (template != null
        && !template.hints().variants().isEmpty()
        && classLacksField(shape, column)) {
      throw CodecErrors.classLacksField(column.path(), shape.className());
    }
  }

  private static boolean classLacksField(PdxShape shape, Column column) {
    Class<?> type =
        shape.hasDomainClass() ? UserClasses.find(shape.className(), PdxPatcher.class) : null;
    return type != null
        && UserClasses.hasFields(type)
        && !UserClasses.isPdxSerializable(type)
        && ClassModel.of(type).propertyNames().stream()
            .noneMatch(column.field().name()::equalsIgnoreCase);
  }

  private @Nullable Object patchJson(
      @Nullable Object oldValue, Column column, @Nullable Object value) {
    if (oldValue instanceof PdxRecord record && value instanceof StoredObject struct) {
      return patchStruct(record, column, struct, null);
    }
    if (oldValue != null && value instanceof String text) {
      return JavaToDocument.of(JsonText.parseLike(oldValue, text));
    }
    // An integer stays an integer if it can, even where other documents make the column DOUBLE.
    Object integer =
        oldValue != null && ExactNumbers.isIntegral(oldValue) && value instanceof Double
            ? ScalarType.LONG.convert(value)
            : null;
    return integer != null ? integer : JavaToDocument.of(withDetailsOfOld(oldValue, column, value));
  }

  private @Nullable Object patchField(
      @Nullable Object old,
      Column column,
      @Nullable Object value,
      @Nullable TypeNode template,
      PdxFieldType pdxType,
      boolean hasDeclaredType) {
    Object oldValue = column.applyTypeRule(old);
    if (oldValue instanceof PdxRecord record
        && value instanceof StoredObject struct
        && !isOfAnotherVariant(record, column, struct, template)) {
      return patchStruct(record, column, struct, template);
    }
    Object replacement = withDetailsOfOld(oldValue, column, value);
    TypeNode oldTemplate = template;
    if (oldValue != null) {
      oldTemplate = TypeNode.of(oldValue);
      ClassToTypeNode.applyRules(oldTemplate);
      oldTemplate = WriteCompatibility.templateForUpdate(oldTemplate, template);
    }
    if (hasDeclaredType) {
      WriteCompatibility.checkTypeIsKnown(replacement, oldTemplate, column.path());
    }
    return stored.field(pdxType, replacement, oldTemplate, column.path());
  }

  /**
   * Returns whether an updated struct of a sealed type belongs to a different permitted class than
   * the stored object. It does if it has a value in a field that the stored object's class lacks.
   */
  private static boolean isOfAnotherVariant(
      PdxRecord record, Column column, StoredObject struct, @Nullable TypeNode template) {
    return template != null
        && !template.hints().variants().isEmpty()
        && IntStream.range(0, column.children().size())
            .anyMatch(
                i ->
                    struct.values().get(i) != null
                        && classLacksField(record.shape(), column.children().get(i)));
  }

  private PdxFields patchStruct(
      PdxRecord record, Column column, StoredObject struct, @Nullable TypeNode template) {
    StoredObject before = (StoredObject) requireNonNull(column.shownAs(record));
    List<Integer> changed =
        IntStream.range(0, column.children().size())
            .filter(i -> !UnchangedParts.areSame(before.values().get(i), struct.values().get(i)))
            .boxed()
            .toList();
    List<@Nullable Object> values = new ArrayList<>();
    changed.forEach(i -> values.add(struct.values().get(i)));
    return patch(record, changed.stream().map(column.children()::get).toList(), values, template);
  }

  /**
   * Returns the new value of a column, with the details of the old value that the column's type
   * cannot represent: a timestamp's zone, a decimal's scale, and the stored form of unchanged
   * nested values.
   */
  private @Nullable Object withDetailsOfOld(
      @Nullable Object oldValue, Column column, @Nullable Object value) {
    Object old = OpaqueValue.unwrap(oldValue);
    if (value instanceof Instant at && old instanceof ZonedDateTime zoned) {
      return at.atZone(zoned.getZone());
    }
    if (value instanceof Instant at && old instanceof OffsetDateTime zoned) {
      return at.atOffset(zoned.getOffset());
    }
    if (value instanceof BigDecimal decimal
        && old instanceof BigDecimal before
        && before.scale() < InferredTypes.DECIMAL_SCALE) {
      BigDecimal unpadded = ScalarsToStored.withoutPadding(decimal);
      return unpadded.setScale(Math.max(unpadded.scale(), before.scale()));
    }
    Object replacement = UnchangedParts.keptIn(column, oldValue, value);
    if (UnchangedParts.hasNewStruct(replacement)) {
      checkNoFieldIsLost(oldValue, column);
    }
    return replacement;
  }

  private void checkNoFieldIsLost(@Nullable Object oldValue, Column column) {
    if (!(oldValue instanceof PdxRecord) && hasFieldsOutside(column, TypeNode.of(oldValue))) {
      throw CodecErrors.hiddenFields(column.path());
    }
  }

  /** Whether stored objects have a field, at any depth, that the column lacks. */
  private static boolean hasFieldsOutside(Column column, @Nullable TypeNode stored) {
    if (stored == null || column.children().isEmpty()) {
      return false;
    }
    if (column.type() instanceof StructType) {
      return stored.fields().entrySet().stream()
          .anyMatch(
              field ->
                  column.children().stream()
                      .filter(part -> part.field().name().equalsIgnoreCase(field.getKey()))
                      .findAny()
                      .map(part -> hasFieldsOutside(part, field.getValue()))
                      .orElse(true));
    }
    return hasFieldsOutside(
        column.children().get(column.children().size() - 1),
        stored.element(column.type() instanceof MapType ? Element.VALUES : Element.ITEMS));
  }
}
