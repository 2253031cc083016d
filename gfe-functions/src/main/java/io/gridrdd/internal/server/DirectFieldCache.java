package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.PdxShape;
import org.jspecify.annotations.Nullable;

/**
 * Speeds up conditions by remembering which fields of the current PDX type can be read directly,
 * with no conversion. Not thread-safe.
 */
final class DirectFieldCache {
  private static final int MAX_FIELDS = 8;

  private final Operand.@Nullable Field[] fields = new Operand.Field[MAX_FIELDS];
  private final int[] slots = new int[MAX_FIELDS];
  private @Nullable PdxShape shape;
  private int cachedFields;

  /**
   * Returns the index of the PDX field that can be read directly, or -1 if there is none. If the
   * value there is null, the caller must still use {@code StoredFieldReader}.
   */
  @SuppressWarnings("ReferenceEquality") // A miss only repeats the lookup.
  int slotOf(Operand.Field field, PdxShape current) {
    if (shape != current) {
      shape = current;
      cachedFields = 0;
    }
    for (int i = 0; i < cachedFields; i++) {
      if (fields[i] == field) {
        return slots[i];
      }
    }
    if (cachedFields == MAX_FIELDS) {
      return -1;
    }
    fields[cachedFields] = field;
    slots[cachedFields] = find(field, current);
    return slots[cachedFields++];
  }

  private static int find(Operand.Field field, PdxShape shape) {
    boolean isPlain =
        field.root() == Operand.Root.VALUE
            && field.path().size() == 1
            && field.reading() != Operand.Reading.COMPUTED
            && field.trust().allows(0, shape)
            && field.enumNames().isEmpty()
            && field.precision().digits() == 0;
    int slot =
        isPlain && field.path().get(0) instanceof String name
            ? shape.indexOf(name, field.ignoresCase())
            : -1;
    return slot >= 0
            && field.type() != ScalarType.ANY
            && ScalarType.of(shape.fieldType(slot).javaType()).javaType() == field.type().javaType()
        ? slot
        : -1;
  }
}
