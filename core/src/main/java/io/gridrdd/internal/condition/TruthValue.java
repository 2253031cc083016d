package io.gridrdd.internal.condition;

/** SQL's three truth values, and a fourth for rows that a server must leave to the executor. */
public enum TruthValue {
  TRUE,
  FALSE,
  UNKNOWN,
  UNDECIDED;

  static TruthValue of(boolean value) {
    return value ? TRUE : FALSE;
  }

  TruthValue not() {
    return this == TRUE ? FALSE : this == FALSE ? TRUE : this;
  }
}
