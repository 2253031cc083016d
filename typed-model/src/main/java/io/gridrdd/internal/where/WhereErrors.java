package io.gridrdd.internal.where;

import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.NameSuggestions;
import java.util.List;
import java.util.Set;

/** The errors in the text of a condition, and in its parameters. */
final class WhereErrors {
  private WhereErrors() {}

  static GridException invalidEscape(Object escape, String condition) {
    return new GridException(
        String.format(
            "Invalid ESCAPE %s in %s. Give one character in single quotes.", escape, condition));
  }

  static GridException invalidPath(String path, int position) {
    return new GridException(
        String.format(
            "Invalid field path %s at position %s. Write a.b, a['key'] or a[0], and put an unusual"
                + " name in double quotes.",
            path, position));
  }

  static GridException wrongMapKey(String path, Object key, String keyType) {
    return new GridException(
        String.format(
            "Invalid path %s: %s is not a %s, as that map's keys are.", path, key, keyType));
  }

  static GridException unknownField(String name, Class<?> owner, Set<String> known, String path) {
    String hint = path.startsWith("\"") ? " Text goes in single quotes." : "";
    return new GridException(
        String.format(
            "Unknown field %s in class %s. %s%s",
            name, owner.getName(), NameSuggestions.forName(name, known), hint));
  }

  static GridException noFields(String path, Class<?> owner, boolean isWholeValue) {
    String remedy =
        owner.isArray() || List.class.isAssignableFrom(owner)
            ? "Choose an item by its index, as in items[0]."
            : isWholeValue ? "Call the whole value 'value'." : "End the path there.";
    return new GridException(
        String.format(
            "Unknown field %s: a %s has no fields. %s", path, owner.getSimpleName(), remedy));
  }

  static GridException invalidLiteral(Object type, String text) {
    return new GridException(
        String.format(
            "Invalid literal %s '%s'. Write it as in ISO 8601, such as '2024-01-31' or '2024-01-31"
                + " 09:30:00'.",
            type, text));
  }

  static GridException wrongParameterCount(String condition, int wanted, int given) {
    return new GridException(
        String.format(
            "Too %s parameters for %s: it has %s ? and %s were given. Give one for each ?; a"
                + " collection for IN counts as one.",
            given < wanted ? "few" : "many", condition, wanted, given));
  }
}
