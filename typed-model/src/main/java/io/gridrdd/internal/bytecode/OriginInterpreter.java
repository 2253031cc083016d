package io.gridrdd.internal.bytecode;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;

/**
 * Gives the value that each instruction leaves. A move or a cast keeps its operand's origin. Any
 * other instruction makes an unknown value, and uses its operands in an unknown way.
 */
@SuppressWarnings("NullAway") // ASM takes and gives null where there is no type or no result.
final class OriginInterpreter extends Interpreter<Traced> {
  private final BasicInterpreter types = new BasicInterpreter();
  private final List<Traced> arguments;
  private final Consumer<Traced> onUse;
  private int nextArgument;

  OriginInterpreter(List<Traced> arguments, Consumer<Traced> onUse) {
    super(Opcodes.ASM9);
    this.arguments = arguments;
    this.onUse = onUse;
  }

  private Traced resultOf(BasicValue type, List<? extends Traced> operands) {
    operands.forEach(onUse);
    return type == null ? null : new Traced(type, Set.of(Origin.OTHER));
  }

  @Override
  public Traced newValue(Type type) {
    return resultOf(types.newValue(type), List.of());
  }

  @Override
  public Traced newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return new Traced(types.newValue(type), arguments.get(nextArgument++).origins());
  }

  @Override
  public Traced newOperation(AbstractInsnNode insn) throws AnalyzerException {
    return insn instanceof LdcInsnNode constant && constant.cst instanceof String text
        ? Traced.of(new Origin(Origin.Kind.TEXT, text))
        : resultOf(types.newOperation(insn), List.of());
  }

  @Override
  public Traced copyOperation(AbstractInsnNode insn, Traced value) {
    return value;
  }

  @Override
  public Traced unaryOperation(AbstractInsnNode insn, Traced value) throws AnalyzerException {
    return insn.getOpcode() == Opcodes.CHECKCAST
        ? value
        : resultOf(types.unaryOperation(insn, value.type()), List.of(value));
  }

  @Override
  public Traced binaryOperation(AbstractInsnNode insn, Traced left, Traced right)
      throws AnalyzerException {
    return resultOf(types.binaryOperation(insn, left.type(), right.type()), List.of(left, right));
  }

  @Override
  public Traced ternaryOperation(AbstractInsnNode insn, Traced array, Traced index, Traced item) {
    return resultOf(null, List.of(array, index, item));
  }

  @Override
  public Traced naryOperation(AbstractInsnNode insn, List<? extends Traced> operands)
      throws AnalyzerException {
    return resultOf(types.naryOperation(insn, List.of()), operands);
  }

  @Override
  public void returnOperation(AbstractInsnNode insn, Traced value, Traced expected) {}

  @Override
  public Traced merge(Traced one, Traced other) {
    return one.or(other);
  }
}
