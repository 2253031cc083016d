package io.gridrdd.internal.column;

import io.gridrdd.internal.condition.Operand;
import java.io.Serializable;

/**
 * A number that a server computes for each row, as the input of an aggregate. Decimals are computed
 * as their unscaled values. Nothing checks for overflow, so a client sends a formula only if the
 * bounds that the table records for its fields show that it cannot overflow.
 */
public sealed interface Formula extends Serializable {
  /** The value of a field. */
  record OfField(Operand.Field field) implements Formula {}

  /** A constant, encoded as a long in the way that {@link ScalarBits} defines. */
  record Constant(long held) implements Formula {}

  /** An operation on two whole numbers, or on two doubles. It is null if either is null. */
  record Arithmetic(ArithmeticOperator operator, Formula left, Formula right) implements Formula {}

  /** The operations. Constants are sent by name, so they must not be renamed. */
  enum ArithmeticOperator {
    PLUS,
    MINUS,
    TIMES
  }
}
