package io.gridrdd.internal.bytecode;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/** The state before one instruction: ASM's locals and stack, and the fields of the object too. */
final class TracingFrame extends Frame<Traced> {
  private static final Traced UNKNOWN = Traced.of(Origin.OTHER);

  private final CodeTrace trace;
  private Map<String, Traced> fields;

  /** False on a branch that is not taken if the trace's present input is indeed present. */
  private boolean isReached = true;

  /** Whether the branch that has just run is taken, if that is known. */
  private @Nullable Boolean jumps;

  private boolean wasReached;

  TracingFrame(CodeTrace trace, int locals, int stack, Map<String, Traced> fields) {
    super(locals, stack);
    this.trace = trace;
    this.fields = fields;
  }

  boolean isReached() {
    return isReached;
  }

  Map<String, Traced> fields() {
    return fields;
  }

  Traced top() {
    return getStack(getStackSize() - 1);
  }

  @Override
  public Frame<Traced> init(Frame<? extends Traced> other) {
    fields = ((TracingFrame) other).fields;
    isReached = ((TracingFrame) other).isReached;
    return super.init(other);
  }

  @Override
  public void initJumpTarget(int opcode, @Nullable LabelNode target) {
    isReached = wasReached && (jumps == null || jumps == (target != null));
  }

  @Override
  public boolean merge(Frame<? extends Traced> frame, Interpreter<Traced> interpreter)
      throws AnalyzerException {
    TracingFrame other = (TracingFrame) frame;
    if (!other.isReached) {
      return false;
    }
    if (!isReached) {
      init(other);
      return true;
    }
    Map<String, Traced> before = fields;
    fields = either(fields, other.fields);
    boolean hasChanged = super.merge(other, interpreter);
    return hasChanged || !fields.equals(before);
  }

  /** Returns the fields where two paths meet. A field that a path has not set is unknown. */
  static Map<String, Traced> either(Map<String, Traced> one, Map<String, Traced> other) {
    return Maps.toMap(
        Sets.union(one.keySet(), other.keySet()),
        name -> one.getOrDefault(name, UNKNOWN).or(other.getOrDefault(name, UNKNOWN)));
  }

  @Override
  public void execute(AbstractInsnNode insn, Interpreter<Traced> interpreter)
      throws AnalyzerException {
    int opcode = insn.getOpcode();
    wasReached = isReached;
    jumps = null;
    if (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) {
      jumps = trace.isPresent(top(), Origin.Kind.INPUT) ? opcode == Opcodes.IFNONNULL : null;
      trace.inspect(pop());
    } else if (opcode == Opcodes.IFEQ || opcode == Opcodes.IFNE) {
      jumps = trace.isPresent(top(), Origin.Kind.PRESENCE) ? opcode == Opcodes.IFNE : null;
      trace.inspect(pop());
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.ARETURN) {
      pop();
    } else if (opcode == Opcodes.GETFIELD && top().is(Origin.THIS)) {
      pop();
      FieldInsnNode access = (FieldInsnNode) insn;
      pushAs(Type.getType(access.desc), fields.get(trace.code().fieldOf(access)), interpreter);
    } else if (opcode == Opcodes.PUTFIELD && getStack(getStackSize() - 2).is(Origin.THIS)) {
      fields = new HashMap<>(fields);
      fields.put(trace.code().fieldOf((FieldInsnNode) insn), pop());
      pop();
    } else if (insn instanceof MethodInsnNode call) {
      call(call, interpreter);
    } else {
      super.execute(insn, interpreter);
    }
  }

  private void pushAs(Type type, @Nullable Traced value, Interpreter<Traced> interpreter) {
    if (type.getSort() != Type.VOID) {
      Traced unknown = interpreter.newValue(type);
      push(value == null ? unknown : new Traced(unknown.type(), value.origins()));
    }
  }

  private void call(MethodInsnNode call, Interpreter<Traced> interpreter) throws AnalyzerException {
    List<Traced> operands = new ArrayList<>();
    int receivers = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    for (int left = Type.getArgumentTypes(call.desc).length + receivers; left > 0; left--) {
      operands.add(0, pop());
    }
    KnownCall known = KnownCall.of(call);
    Traced result = null;
    if (known != null) {
      result = resultOf(known, operands);
    } else if (receivers == 1
        ? operands.get(0).is(Origin.THIS)
        : operands.stream().anyMatch(operand -> operand.is(Origin.THIS))) {
      CodeTrace.Outcome outcome = trace.follow(call, operands, fields);
      fields = outcome.fields();
      result = outcome.returned();
    } else {
      operands.forEach(trace::release);
    }
    pushAs(Type.getReturnType(call.desc), result, interpreter);
  }

  private @Nullable Traced resultOf(KnownCall known, List<Traced> operands) {
    Traced first = operands.get(0);
    trace.inspect(first);
    if (known == KnownCall.COPIES_INTO && !first.is(Origin.THIS) && getStackSize() > 0) {
      // A compiler leaves a second reference to the new object on the stack.
      setStack(getStackSize() - 1, operands.get(1));
      trace.inspect(operands.get(1));
      return null;
    }
    operands.stream().skip(1).forEach(trace::release);
    String stored =
        first.is(Origin.READER) ? operands.get(operands.size() - 1).nameAs(Origin.Kind.TEXT) : null;
    return switch (known) {
      case PASSES -> first;
      case REPLACES_NULL -> trace.isPresent(first, Origin.Kind.INPUT) ? first : first.or(UNKNOWN);
      case READS -> stored == null ? null : Traced.of(Origin.input(stored));
      case ASKS -> stored == null ? null : Traced.of(new Origin(Origin.Kind.PRESENCE, stored));
      case INSPECTS, COPIES_INTO -> null;
    };
  }
}
