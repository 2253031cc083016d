package io.gridrdd.internal.condition;

/**
 * The result of a condition. TRUE, FALSE and UNKNOWN are SQL's three truth values. UNDECIDED means
 * that a server could not evaluate the condition, so it sends the entry to the executor to decide.
 */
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
