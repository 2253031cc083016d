package io.gridrdd.internal.sql.schema;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.PdxFields;
import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.stored.Code;
import io.gridrdd.internal.stored.FieldForm;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.StoredMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Changes some fields of a PDX value. Its class, its fields' types and its other fields' bytes
 * stay.
 */
record Patcher(StoredValues stored, @Nullable Object key) {
  Object patchValue(
      Object old,
      List<Column> changed,
      List<@Nullable Object> values,
      boolean isWhole,
      @Nullable TypeNode like) {
    Object patched =
        isWhole
            ? patchPart(old, changed.get(0), values.get(0), like)
            : old instanceof PdxRecord record ? patch(record, changed, values, like) : null;
    if (patched == null) {
      throw new GridDataException(
          "Cannot update the row with key "
              + key
              + ": "
              + (isWhole
                  ? "a value cannot be null. Delete the row."
                  : "its value is not PDX, so only its own class can change it. Use gridRdd and"
                      + " saveToGemFire."));
    }
    return patched;
  }

  private PdxFields patch(
      PdxRecord old, List<Column> changed, List<@Nullable Object> values, @Nullable TypeNode like) {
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
      int index = shape.indexOf(column.name(), column.ignoresCase());
      Object was = index < 0 ? null : old.value(index);
      if (index < 0) {
        index = slots.size();
        slots.add(
            StoredValues.slotLike(
                like, shape.className(), column.name(), FieldForm.of(column.kind().javaType())));
        fields.add(null);
      }
      if (shape.isJson()
          || (values.get(i) == null
              && shape.className().equals(StoredValues.ROW_CLASS)
              && slots.get(index).form().javaType().isPrimitive())) {
        // No class fixes the types of these fields.
        slots.set(
            index,
            new PdxShape.Slot(
                slots.get(index).name(), FieldForm.OBJECT, false, slots.get(index).identity()));
      }
      PdxShape.Slot slot = slots.get(index);
      TypeNode likeField = like == null || shape.isJson() ? null : like.fields.get(slot.name());
      if (likeField == null
          && like != null
          && index < shape.slots().size()
          && slot.form() == FieldForm.OBJECT) {
        // The class has the field, though a sample did not show it.
        likeField = new TypeNode();
      }
      if (shape.isJson() && !(was instanceof PdxRecord)) {
        checkNothingHidden(was, column);
        fields.set(index, StoredValues.json(values.get(i)));
        continue;
      }
      if (shape.hasDomainClass() && !(was instanceof PdxRecord)) {
        Likeness.checkKnown(values.get(i), likeFor(was, column, likeField), column.path());
      }
      fields.set(
          index,
          slot.form() == FieldForm.OBJECT
              ? patchPart(was, column, values.get(i), likeField)
              : stored.field(
                  slot.form(), values.get(i), likeFor(was, column, likeField), column.path()));
    }
    for (int i = slots.size() - 1; i >= 0; i--) {
      if (slots.get(i).deleted()) {
        slots.remove(i);
        fields.remove(i);
      }
    }
    return new PdxFields(new PdxShape(shape.className(), shape.hasDomainClass(), slots), fields);
  }

  private @Nullable Object patchPart(
      @Nullable Object was, Column column, @Nullable Object value, @Nullable TypeNode like) {
    if (was instanceof PdxRecord record
        && value instanceof StoredMap struct
        && struct.code() == Code.PDX) {
      StoredMap before =
          (StoredMap) requireNonNull(JavaValues.of(SparkValues.of(column, record), column.type()));
      List<Integer> changed =
          IntStream.range(0, column.parts().size())
              .filter(i -> !JavaValues.areSame(before.values().get(i), struct.values().get(i)))
              .boxed()
              .toList();
      List<@Nullable Object> values = new ArrayList<>();
      changed.forEach(i -> values.add(struct.values().get(i)));
      return patch(record, changed.stream().map(column.parts()::get).toList(), values, like);
    }
    return stored.value(value, likeFor(was, column, like), column.path());
  }

  /** What a value that replaces another whole should be like. */
  private @Nullable TypeNode likeFor(@Nullable Object was, Column column, @Nullable TypeNode like) {
    checkNothingHidden(was, column);
    return was == null ? like : Likeness.completed(TypeNode.of(was), like);
  }

  private void checkNothingHidden(@Nullable Object was, Column column) {
    if (!(was instanceof PdxRecord) && hides(column, TypeNode.of(was))) {
      throw new GridDataException(
          "Cannot update "
              + column.path()
              + " of the row with key "
              + key
              + ": its items have fields that the table does not show, which would be lost. Add"
              + " them to the schema.");
    }
  }

  private static boolean hides(Column column, @Nullable TypeNode stored) {
    if (stored == null || column.parts().isEmpty()) {
      return false;
    }
    if (column.type() instanceof StructType) {
      return stored.fields.entrySet().stream()
          .anyMatch(
              field ->
                  Optional.ofNullable(column.part(field.getKey()))
                      .map(part -> hides(part, field.getValue()))
                      .orElse(true));
    }
    return hides(
        column.parts().get(column.parts().size() - 1),
        column.type() instanceof MapType ? stored.values : stored.items);
  }
}
