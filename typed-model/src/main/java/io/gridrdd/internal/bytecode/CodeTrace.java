package io.gridrdd.internal.bytecode;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Follows named inputs along every path through a method, and through the methods that it calls on
 * its own object. Paths that throw do not count, as they make no object.
 */
public final class CodeTrace {
  private static final int MAX_CALL_DEPTH = 8;
  private static final Outcome UNKNOWN = new Outcome(Map.of(), null);
  private static final ClassValue<ClassCode> CODE =
      new ClassValue<>() {
        @Override
        protected ClassCode computeValue(Class<?> type) {
          return ClassCode.of(type);
        }
      };

  /** The object's fields after a method, and what the method has returned. */
  record Outcome(Map<String, Traced> fields, @Nullable Traced returned) {}

  private final Class<?> type;
  private final @Nullable String present;
  private final Set<Origin> inspected = new HashSet<>();
  private final Set<Origin> released = new HashSet<>();
  private Outcome outcome = UNKNOWN;
  private int depth;

  private CodeTrace(Class<?> type, @Nullable String present) {
    this.type = type;
    this.present = present;
  }

  /**
   * Traces a record's canonical constructor. The inputs are its arguments.
   *
   * @param present an input that is taken not to be null, if any
   */
  public static CodeTrace ofConstructor(Class<?> record, @Nullable String present) {
    List<RecordComponent> components = List.of(record.getRecordComponents());
    return new CodeTrace(record, present)
        .run(
            "<init>",
            Type.getMethodDescriptor(
                Type.VOID_TYPE,
                components.stream().map(each -> Type.getType(each.getType())).toArray(Type[]::new)),
            components.stream().map(each -> Origin.input(each.getName())),
            Map.of());
  }

  /**
   * Traces a PdxSerializable's fromData. The inputs are the stored fields.
   *
   * @param present an input that is taken to be stored, and not to be null
   */
  public static CodeTrace ofFromData(Class<?> type, String present) {
    return new CodeTrace(type, present)
        .run("fromData", "(Lorg/apache/geode/pdx/PdxReader;)V", Stream.of(Origin.READER), Map.of());
  }

  /** Traces a method without arguments. The one input is a field, which is taken not to be null. */
  public static CodeTrace ofGetter(Class<?> type, Method getter, Field field) {
    return new CodeTrace(type, field.getName())
        .run(
            getter.getName(),
            Type.getMethodDescriptor(getter),
            Stream.of(),
            Map.of(keyOf(field), Traced.of(Origin.input(field.getName()))));
  }

  private static String keyOf(Field field) {
    return Type.getInternalName(field.getDeclaringClass()) + "." + field.getName();
  }

  /** Returns whether a field ends up with the input of its own name, on every path. */
  public boolean keeps(Field field) {
    Traced value = outcome.fields.get(keyOf(field));
    return value != null && value.is(Origin.input(field.getName()));
  }

  /** Returns whether the method returns an input, on every path. */
  public boolean returns(String input) {
    return outcome.returned != null && outcome.returned.is(Origin.input(input));
  }

  /** Returns whether the code does anything with an input but move it. */
  public boolean inspects(String input) {
    return inspected.contains(Origin.input(input));
  }

  /** Returns whether an input reaches unknown code, which may change it if it is mutable. */
  public boolean releases(String input) {
    return released.contains(Origin.input(input));
  }

  private CodeTrace run(
      String name, String descriptor, Stream<Origin> arguments, Map<String, Traced> fields) {
    try {
      Outcome found =
          follow(
              new MethodInsnNode(
                  Opcodes.INVOKESPECIAL, Type.getInternalName(type), name, descriptor),
              Stream.concat(Stream.of(Origin.THIS), arguments).map(Traced::of).toList(),
              fields);
      // Unknown code that gets hold of the object may change any of its fields.
      boolean isExposed =
          released.contains(Origin.THIS)
              || found.fields.values().stream()
                  .anyMatch(value -> value.origins().contains(Origin.THIS));
      outcome = isExposed ? UNKNOWN : found;
    } catch (AnalyzerException | LinkageError isNotPlain) {
      // The second comes from a job that brings an older ASM of its own.
      outcome = UNKNOWN;
    }
    return this;
  }

  Outcome follow(MethodInsnNode call, List<Traced> arguments, Map<String, Traced> fields)
      throws AnalyzerException {
    if (++depth > MAX_CALL_DEPTH) {
      throw new AnalyzerException(call, "The calls are too deep");
    }
    ClassCode.Declared target = code().methodOf(call);
    Frame<Traced>[] frames =
        new Analyzer<>(new OriginInterpreter(arguments, this::release)) {
          @Override
          protected Frame<Traced> newFrame(int locals, int stack) {
            return new TracingFrame(CodeTrace.this, locals, stack, fields);
          }

          @Override
          protected Frame<Traced> newFrame(Frame<? extends Traced> other) {
            return newFrame(other.getLocals(), other.getMaxStackSize()).init(other);
          }
        }.analyze(target.owner(), target.method());
    depth--;
    Map<String, Traced> after = null;
    Traced returned = null;
    for (int i = 0; i < frames.length; i++) {
      int opcode = target.method().instructions.get(i).getOpcode();
      if (opcode >= Opcodes.IRETURN
          && opcode <= Opcodes.RETURN
          && frames[i] instanceof TracingFrame exit
          && exit.isReached()) {
        after = after == null ? exit.fields() : TracingFrame.either(after, exit.fields());
        if (opcode != Opcodes.RETURN) {
          returned = returned == null ? exit.top() : returned.or(exit.top());
        }
      }
    }
    return new Outcome(after == null ? fields : after, returned);
  }

  ClassCode code() {
    return CODE.get(type);
  }

  boolean isPresent(Traced value, Origin.Kind kind) {
    return present != null && present.equals(value.nameAs(kind));
  }

  void inspect(Traced value) {
    inspected.addAll(value.origins());
  }

  void release(Traced value) {
    inspect(value);
    released.addAll(value.origins());
  }
}
