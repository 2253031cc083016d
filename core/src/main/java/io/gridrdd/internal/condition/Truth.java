package io.gridrdd.internal.condition;

/** SQL's three truth values, and a fourth for rows that a server must leave to the executor. */
public enum Truth {
  TRUE,
  FALSE,
  UNKNOWN,
  UNDECIDED;

  static Truth of(boolean value) {
    return value ? TRUE : FALSE;
  }

  Truth not() {
    return this == TRUE ? FALSE : this == FALSE ? TRUE : this;
  }
}
