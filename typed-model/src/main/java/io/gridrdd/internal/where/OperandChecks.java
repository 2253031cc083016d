package io.gridrdd.internal.where;

import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.mapping.UserClasses;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the fields in a condition have types that its operators accept. {@link Binding}
 * checks the literals and parameters.
 */
final class OperandChecks {
  private OperandChecks() {}

  /**
   * Returns the field that a term names, or null for a literal or a parameter. Refuses a field that
   * holds an object or a container, as those cannot be compared.
   */
  static EntryType.@Nullable ResolvedField scalarFieldOf(Term term) {
    if (!(term instanceof Term.Path path)) {
      return null;
    }
    EntryType.ResolvedField field = path.resolved();
    if (field.field().type() == ScalarType.ANY && !UserClasses.isDynamic(field.type())) {
      throw new GridException(
          String.format(
              "Cannot compare %s: a %s is not a single value. Compare a field or an item of it, or"
                  + " use IS NULL.",
              field.text(), field.type().getSimpleName()));
    }
    return field;
  }

  /** Refuses to compare two fields of unrelated types. A side that is not a field is null. */
  static void checkComparable(
      EntryType.@Nullable ResolvedField field, EntryType.@Nullable ResolvedField other) {
    if (field != null && other != null && !areComparable(field, other)) {
      throw new GridException(
          String.format(
              "Cannot compare %s, of type %s, with %s, of type %s.",
              field.text(),
              field.type().getSimpleName(),
              other.text(),
              other.type().getSimpleName()));
    }
  }

  private static boolean areComparable(
      EntryType.ResolvedField left, EntryType.ResolvedField right) {
    ScalarType a = left.field().type();
    ScalarType b = right.field().type();
    if (left.type().isEnum() || right.type().isEnum()) {
      return left.type() == right.type();
    }
    return a == b
        || a == ScalarType.ANY
        || b == ScalarType.ANY
        || (a.isNumeric() && b.isNumeric())
        || (a.isInstant() && b.isInstant());
  }

  /** Refuses LIKE on a field that cannot hold text. */
  static void checkIsText(EntryType.@Nullable ResolvedField field) {
    if (field != null
        && !EnumSet.of(ScalarType.STRING, ScalarType.CHAR, ScalarType.ANY)
            .contains(field.field().type())) {
      throw new GridException(
          String.format(
              "Cannot use LIKE on %s, of type %s. LIKE matches text.",
              field.text(), field.type().getSimpleName()));
    }
  }
}
