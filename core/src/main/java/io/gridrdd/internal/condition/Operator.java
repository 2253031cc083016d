package io.gridrdd.internal.condition;

/** The six comparisons. */
public enum Operator {
  EQUAL,
  NOT_EQUAL,
  LESS,
  AT_MOST,
  GREATER,
  AT_LEAST;

  /** Returns the operator that gives the same result when the two sides are swapped. */
  public Operator mirrored() {
    return switch (this) {
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case GREATER -> LESS;
      case AT_LEAST -> AT_MOST;
      case EQUAL, NOT_EQUAL -> this;
    };
  }

  /** Returns the result for two values that compare as negative, zero or positive. */
  public TruthValue holdsFor(int order) {
    if (order == ValueComparison.UNORDERED && this != EQUAL && this != NOT_EQUAL) {
      return TruthValue.UNKNOWN;
    }
    return TruthValue.of(
        switch (this) {
          case EQUAL -> order == 0;
          case NOT_EQUAL -> order != 0;
          case LESS -> order < 0;
          case AT_MOST -> order <= 0;
          case GREATER -> order > 0;
          case AT_LEAST -> order >= 0;
        });
  }
}
