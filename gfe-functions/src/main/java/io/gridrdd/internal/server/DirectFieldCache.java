package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.PdxShape;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which fields of a PDX type are stored just as a condition reads them. Not thread-safe.
 */
final class DirectFieldCache {
  private static final int MOST_FIELDS = 8;

  private final Operand.@Nullable Field[] fields = new Operand.Field[MOST_FIELDS];
  private final int[] slots = new int[MOST_FIELDS];
  private @Nullable PdxShape shape;
  private int known;

  /** The slot whose value, unless null, is the field's; or -1 if it takes more to tell. */
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  int slotOf(Operand.Field field, PdxShape current) {
    if (shape != current) {
      shape = current;
      known = 0;
    }
    for (int i = 0; i < known; i++) {
      if (fields[i] == field) {
        return slots[i];
      }
    }
    if (known == MOST_FIELDS) {
      return -1;
    }
    fields[known] = field;
    slots[known] = find(field, current);
    return slots[known++];
  }

  private static int find(Operand.Field field, PdxShape shape) {
    boolean isPlain =
        field.root() == Operand.Root.VALUE
            && field.path().size() == 1
            && field.reading() != Operand.Reading.COMPUTED
            && field.enumNames().isEmpty()
            && field.precision().digits() == 0;
    int slot =
        isPlain && field.path().get(0) instanceof String name
            ? shape.indexOf(name, field.ignoresCase())
            : -1;
    return slot >= 0
            && field.kind() != ScalarType.ANY
            && ScalarType.of(shape.form(slot).javaType()).javaType() == field.kind().javaType()
        ? slot
        : -1;
  }
}
