package io.gridrdd.internal.stored;

import org.jspecify.annotations.Nullable;

/**
 * An object that a table does not show as its fields. Only clients make these, since servers run no
 * code of the user's.
 *
 * @param content what the object stands for, in the terms of {@link ValueReader}: the date in a
 *     Joda date, the value in an option. For a class that is not understood, any fields that it
 *     has.
 * @param isUnderstood whether the content is known to be all that the object holds
 */
public record OpaqueValue(
    Object original, String className, @Nullable Object content, boolean isUnderstood) {
  /** The content of an understood value, however many layers deep; any other value as it is. */
  public static @Nullable Object unwrap(@Nullable Object value) {
    Object inner = value;
    while (inner instanceof OpaqueValue foreign && foreign.isUnderstood) {
      inner = foreign.content;
    }
    return inner;
  }

  /** For a whole entry, whose fields are its columns even if its class may hold more. */
  public static @Nullable Object fieldsOrSelf(@Nullable Object value) {
    return value instanceof OpaqueValue foreign && !foreign.isUnderstood && foreign.content != null
        ? foreign.content
        : value;
  }

  @Override
  public String toString() {
    return "an object of class " + className;
  }
}
