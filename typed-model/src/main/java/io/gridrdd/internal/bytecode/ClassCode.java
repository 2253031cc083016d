package io.gridrdd.internal.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** The compiled code of a class and its superclasses, as far up as their bytes can be had. */
record ClassCode(List<ClassNode> hierarchy) {
  /** A method, with the internal name of the class that declares it. */
  record Declared(String owner, MethodNode method) {}

  static ClassCode of(Class<?> type) {
    return new ClassCode(
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .takeWhile(each -> each.getClassLoader() != null)
            .map(ClassCode::read)
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .toList());
  }

  private static Optional<ClassNode> read(Class<?> type) {
    try (InputStream bytes =
        type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      if (bytes == null) {
        return Optional.empty();
      }
      ClassNode code = new ClassNode();
      new ClassReader(bytes).accept(code, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      // ASM numbers a method's instructions when first asked, which two threads must not do at
      // once.
      code.methods.stream()
          .map(method -> method.instructions)
          .filter(all -> all.size() > 0)
          .forEach(all -> all.indexOf(all.getFirst()));
      return Optional.of(code);
    } catch (IOException | IllegalArgumentException isOfANewerJava) {
      return Optional.empty();
    }
  }

  private Stream<ClassNode> upFrom(String owner) {
    return hierarchy.stream().dropWhile(each -> !each.name.equals(owner));
  }

  /** Returns the field that an instruction names, as its declaring class, a dot and its name. */
  String fieldOf(FieldInsnNode access) throws AnalyzerException {
    return upFrom(access.owner)
        .filter(each -> each.fields.stream().anyMatch(field -> field.name.equals(access.name)))
        .map(each -> each.name + "." + access.name)
        .findFirst()
        .orElseThrow(() -> new AnalyzerException(access, "The field's class cannot be read"));
  }

  /** Returns the method that a call reaches on an object of this class. */
  Declared methodOf(MethodInsnNode call) throws AnalyzerException {
    Optional<Declared> named = find(upFrom(call.owner), call);
    boolean isFixed =
        call.getOpcode() == Opcodes.INVOKESPECIAL
            || call.getOpcode() == Opcodes.INVOKESTATIC
            || named.filter(each -> (each.method.access & Opcodes.ACC_PRIVATE) != 0).isPresent();
    return (isFixed ? named : find(hierarchy.stream(), call))
        // A handler could resume after a call that had set only some of its fields.
        .filter(each -> each.method.instructions.size() > 0 && each.method.tryCatchBlocks.isEmpty())
        .orElseThrow(() -> new AnalyzerException(call, "The method cannot be followed"));
  }

  private static Optional<Declared> find(Stream<ClassNode> classes, MethodInsnNode call) {
    return classes
        .flatMap(each -> each.methods.stream().map(method -> new Declared(each.name, method)))
        .filter(each -> each.method.name.equals(call.name) && each.method.desc.equals(call.desc))
        .findFirst();
  }
}
