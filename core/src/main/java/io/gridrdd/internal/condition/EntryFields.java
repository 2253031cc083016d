package io.gridrdd.internal.condition;

import org.jspecify.annotations.Nullable;

/** An entry as a condition sees it: stored bytes on a server, or an object on an executor. */
public interface EntryFields {
  /** The value of a field that cannot be told without mapping the entry. */
  Object UNDECIDED = new Object();

  @Nullable Object get(Operand.Field field);
}
