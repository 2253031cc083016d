package io.gridrdd.internal.condition;

import io.gridrdd.internal.condition.Operand.Field;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.ValueReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes and reads the wire form of conditions, their operands and their values. */
public final class ConditionCodec {
  private static final int AND = 0;
  private static final int OR = 1;
  private static final int NOT = 2;
  private static final int IS_NULL = 3;
  private static final int COMPARE = 4;
  private static final int IN = 5;
  private static final int LIKE = 6;

  private static final int FIELD = 0;
  private static final int PARAMETER = 1;
  private static final int LITERAL = 2;

  /** Has the same layout as FIELD, and says that values finer than the precision are rounded. */
  private static final int ROUNDED_FIELD = 3;

  private static final int SCALAR = 0;
  private static final int IN_LIST = 1;
  private static final int PATTERN = 2;

  /**
   * The tree may be deeper than the text, because one pair of parentheses can become an OR, an AND
   * and a NOT.
   */
  private static final int MAX_TREE_DEPTH = 4 * Limits.CONDITION_DEPTH;

  private ConditionCodec() {}

  public static void write(Condition condition, ByteSink out) {
    if (condition instanceof Condition.And and) {
      out.writeByte(AND);
      out.writeList(and.children(), part -> write(part, out));
    } else if (condition instanceof Condition.Or or) {
      out.writeByte(OR);
      out.writeList(or.children(), part -> write(part, out));
    } else if (condition instanceof Condition.Not not) {
      out.writeByte(NOT);
      write(not.child(), out);
    } else if (condition instanceof Condition.IsNull isNull) {
      out.writeByte(IS_NULL);
      writeOperand(isNull.operand(), out);
    } else if (condition instanceof Condition.Compare compare) {
      out.writeByte(COMPARE);
      writeOperand(compare.left(), out);
      out.writeEnum(compare.operator());
      writeOperand(compare.right(), out);
    } else if (condition instanceof Condition.In in) {
      out.writeByte(IN);
      writeOperand(in.operand(), out);
      writeOperand(in.list(), out);
    } else if (condition instanceof Condition.Like like) {
      out.writeByte(LIKE);
      writeOperand(like.operand(), out);
      writeOperand(like.pattern(), out);
    } else {
      throw new IllegalStateException("No wire form is defined for " + condition.getClass());
    }
  }

  public static Condition read(ByteSource in) {
    return read(in, 0);
  }

  private static Condition read(ByteSource in, int depth) {
    Limits.check("The nesting of a condition's tree", depth, MAX_TREE_DEPTH, "Flatten it.");
    return switch (in.readByte()) {
      case AND -> new Condition.And(in.readList(() -> read(in, depth + 1)));
      case OR -> new Condition.Or(in.readList(() -> read(in, depth + 1)));
      case NOT -> new Condition.Not(read(in, depth + 1));
      case IS_NULL -> new Condition.IsNull(readOperand(in));
      case COMPARE ->
          new Condition.Compare(readOperand(in), in.readEnum(Operator.class), readOperand(in));
      case IN -> new Condition.In(readOperand(in), readOperand(in));
      case LIKE -> new Condition.Like(readOperand(in), readOperand(in));
      default -> throw ByteSource.damaged("a condition is of no known kind");
    };
  }

  public static void writeOperand(Operand operand, ByteSink out) {
    if (operand instanceof Field field) {
      out.writeByte(field.precision().rounds() ? ROUNDED_FIELD : FIELD);
      out.writeEnum(field.root());
      out.writeList(field.path(), step -> ScalarWriter.write(step, out));
      out.writeEnum(field.type());
      out.writeEnum(field.reading());
      out.writeList(field.enumNames(), out::writeString);
      out.writeInt(field.precision().digits());
      out.writeInt(field.precision().scale());
      out.writeBoolean(field.ignoresCase());
      out.writeList(field.trust().classes(), out::writeString);
      out.writeEnum(field.trust().indexing());
    } else if (operand instanceof Operand.Parameter parameter) {
      out.writeByte(PARAMETER);
      out.writeInt(parameter.index());
    } else if (operand instanceof Operand.Literal literal) {
      out.writeByte(LITERAL);
      writeValue(literal.value(), out);
    } else {
      throw new IllegalStateException("No wire form is defined for " + operand.getClass());
    }
  }

  public static Operand readOperand(ByteSource in) {
    int tag = in.readByte();
    return switch (tag) {
      case FIELD, ROUNDED_FIELD ->
          new Field(
              in.readEnum(Operand.Root.class),
              in.readList(() -> readNonNull(in)),
              in.readEnum(ScalarType.class),
              in.readEnum(Operand.Reading.class),
              in.readList(in::readString),
              new Precision(in.readInt(), in.readInt(), tag == ROUNDED_FIELD),
              in.readBoolean(),
              new Operand.Trust(in.readList(in::readString), in.readEnum(Operand.Indexing.class)));
      case PARAMETER -> new Operand.Parameter(in.readInt());
      case LITERAL -> new Operand.Literal(readValue(in));
      default -> throw ByteSource.damaged("an operand is of no known kind");
    };
  }

  /** Reads an operand that must be a field. */
  public static Field readField(ByteSource in) {
    if (readOperand(in) instanceof Field field) {
      return field;
    }
    throw ByteSource.damaged("a field was expected");
  }

  /** Writes the value of a literal or a parameter. */
  public static void writeValue(@Nullable Object value, ByteSink out) {
    if (value instanceof InList inList) {
      out.writeByte(IN_LIST);
      out.writeList(inList.values(), item -> ScalarWriter.write(item, out));
      out.writeBoolean(inList.hasNull());
    } else if (value instanceof LikePattern like) {
      out.writeByte(PATTERN);
      out.writeString(like.pattern());
      out.writeInt(like.escape());
    } else {
      out.writeByte(SCALAR);
      ScalarWriter.write(value, out);
    }
  }

  public static @Nullable Object readValue(ByteSource in) {
    return switch (in.readByte()) {
      case SCALAR -> ValueReader.readScalar(in);
      case PATTERN -> new LikePattern(in.readString(), in.readInt());
      case IN_LIST -> {
        List<@Nullable Object> items = new ArrayList<>(in.readList(() -> readNonNull(in)));
        if (in.readBoolean()) {
          items.add(null);
        }
        yield new InList(items);
      }
      default -> throw ByteSource.damaged("a value is of no known kind");
    };
  }

  private static Object readNonNull(ByteSource in) {
    Object value = ValueReader.readScalar(in);
    if (value == null) {
      throw ByteSource.damaged("a value is missing");
    }
    return value;
  }
}
