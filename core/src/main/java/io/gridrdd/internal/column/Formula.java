package io.gridrdd.internal.column;

import io.gridrdd.internal.condition.ConditionCodec;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Limits;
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

  default void write(ByteSink out) {
    if (this instanceof OfField of) {
      out.writeByte(0);
      ConditionCodec.writeOperand(of.field(), out);
    } else if (this instanceof Constant constant) {
      out.writeByte(1);
      out.writeLong(constant.held());
    } else if (this instanceof Arithmetic arithmetic) {
      out.writeByte(2);
      out.writeEnum(arithmetic.operator());
      arithmetic.left().write(out);
      arithmetic.right().write(out);
    }
  }

  static Formula read(ByteSource in) {
    return read(in, 0);
  }

  private static Formula read(ByteSource in, int depth) {
    Limits.check("The nesting of a formula", depth, Limits.CONDITION_DEPTH, "Flatten it.");
    return switch (in.readByte()) {
      case 0 -> new OfField(ConditionCodec.readField(in));
      case 1 -> new Constant(in.readLong());
      case 2 ->
          new Arithmetic(
              in.readEnum(ArithmeticOperator.class), read(in, depth + 1), read(in, depth + 1));
      default -> throw ByteSource.damaged("a formula is of no known kind");
    };
  }
}
