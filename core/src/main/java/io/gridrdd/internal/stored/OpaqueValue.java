package io.gridrdd.internal.stored;

import org.jspecify.annotations.Nullable;

/**
 * An object that only its own class can deserialize, and that a table does not show as a struct.
 * Only clients create these, because servers do not run the user's code to read a value.
 *
 * @param content the data in the object, in the form that {@link ValueReader} returns, such as the
 *     date in a Joda date or the value in an option. If the class is not understood, it is the
 *     object's fields, if it has any.
 * @param isUnderstood whether the content is known to be everything that the object holds
 */
public record OpaqueValue(
    Object original, String className, @Nullable Object content, boolean isUnderstood) {
  /** Returns the innermost content of an understood value. Any other value is returned as it is. */
  public static @Nullable Object unwrap(@Nullable Object value) {
    Object inner = value;
    while (inner instanceof OpaqueValue opaque && opaque.isUnderstood) {
      inner = opaque.content;
    }
    return inner;
  }

  /**
   * Returns the fields of an object that is not understood, and any other value as it is. This is
   * for an entry's whole value, whose fields become columns even if its class may hold more.
   */
  public static @Nullable Object fieldsOrSelf(@Nullable Object value) {
    return value instanceof OpaqueValue opaque && !opaque.isUnderstood && opaque.content != null
        ? opaque.content
        : value;
  }

  @Override
  public String toString() {
    return "an object of class " + className;
  }
}
