package io.gridrdd.internal.bytecode;

import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** What a library's method is known to do with its first operand. None of them changes it. */
enum KnownCall {
  /** Returns it, its box or primitive, or a list or a map of the same content, or else throws. */
  PASSES,
  /** Returns it unless it is null. */
  REPLACES_NULL,
  /** Only looks at it. */
  INSPECTS,
  /** Is a constructor that gives it the content of the second operand. */
  COPIES_INTO,
  /** Returns the stored field that the second operand names. */
  READS,
  /** Returns whether there is a stored field that the second operand names. */
  ASKS;

  // The bundle relocates Guava, and would rewrite a constant that began with its package.
  private static final Map<Pattern, KnownCall> BY_SIGNATURE =
      Map.of(
          Pattern.compile(
              "(java/util/(Objects.requireNonNull|(List|Map).copyOf"
                  + "|Collections.unmodifiable(Collection|List|Set|Map))"
                  + "|java/lang/(Integer.(valueOf|intValue)|Long.(valueOf|longValue)|Double.(valueOf|doubleValue)|Boolean.(valueOf|booleanValue))(?=\\([IJDZ]?\\))"
                  + "|com/google/common/base/Preconditions.checkNotNull)\\(.*"),
          PASSES,
          Pattern.compile("java/util/Objects.requireNonNullElse(Get)?\\(.*"),
          REPLACES_NULL,
          Pattern.compile(
              "java/lang/(Object|Record).<init>.*"
                  + "|java/util/(Collection|List|Set|Map).(size|isEmpty|contains\\w*)\\(.*"),
          INSPECTS,
          Pattern.compile("java/util/(ArrayList|(Linked)?HashMap).<init>\\(Ljava/util/\\w+;\\)V"),
          COPIES_INTO,
          Pattern.compile("org/apache/geode/pdx/PdxReader.read\\w+\\(Ljava/lang/String;\\).*"),
          READS,
          Pattern.compile("org/apache/geode/pdx/PdxReader.hasField\\(.*"),
          ASKS);

  static @Nullable KnownCall of(MethodInsnNode call) {
    String signature = call.owner + "." + call.name + call.desc;
    return BY_SIGNATURE.entrySet().stream()
        .filter(known -> known.getKey().matcher(signature).matches())
        .map(Map.Entry::getValue)
        .findAny()
        .orElse(null);
  }
}
