package io.gridrdd.internal.condition;

import org.jspecify.annotations.Nullable;

/**
 * Gives a condition the fields of an entry. On a server they come from stored bytes, and on an
 * executor from an object.
 */
public interface EntryFields {
  /** Returned for a field whose value cannot be known until the entry is mapped to its class. */
  Object UNDECIDED = new Object();

  /** Returns the field's value, which may be null or {@link #UNDECIDED}. */
  @Nullable Object get(Operand.Field field);
}
