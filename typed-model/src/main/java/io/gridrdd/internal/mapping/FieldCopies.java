package io.gridrdd.internal.mapping;

import io.gridrdd.internal.bytecode.CodeTrace;
import io.gridrdd.internal.condition.Operand.Reading;
import io.gridrdd.internal.condition.ScalarType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Says what a class's own code, which is a record's constructor or a PdxSerializable's fromData,
 * does with each stored field as an object is read. Servers see only the stored values, so they may
 * stand in for a field only where that code is proved to copy it. Every other class has its fields
 * set directly.
 */
public final class FieldCopies {
  private static final ClassValue<FieldCopies> ALL =
      new ClassValue<>() {
        @Override
        protected FieldCopies computeValue(Class<?> type) {
          return new FieldCopies(type);
        }
      };

  private final Map<String, Reading> readings = new HashMap<>();
  private final List<String> checked = new ArrayList<>();

  private FieldCopies(Class<?> type) {
    if (UserClasses.isPdxSerializable(type)) {
      for (Property field : ClassModel.of(type).properties()) {
        addReading(field, CodeTrace.ofFromData(type, field.name()));
      }
    } else if (type.isRecord() && UserClasses.hasFields(type)) {
      CodeTrace always = CodeTrace.ofConstructor(type, null);
      for (Property field : ClassModel.of(type).properties()) {
        if (!isCopied(field, always)) {
          addReading(field, CodeTrace.ofConstructor(type, field.name()));
        } else if (always.inspects(field.name())) {
          checked.add(field.name());
        }
      }
    }
  }

  public static FieldCopies of(Class<?> type) {
    return ALL.get(type);
  }

  private void addReading(Property field, CodeTrace ifPresent) {
    readings.put(field.name(), isCopied(field, ifPresent) ? Reading.COPIED : Reading.COMPUTED);
  }

  static boolean isCopied(Property field, CodeTrace trace) {
    return trace.keeps(field.field())
        && (!trace.releases(field.name()) || isImmutable(field.rawType()));
  }

  private static boolean isImmutable(Class<?> type) {
    return type.isEnum()
        || (ScalarType.of(type) != ScalarType.ANY
            && !type.isArray()
            && !Date.class.isAssignableFrom(type));
  }

  /** Returns how a field's value follows from the stored one. */
  public Reading readingOf(String field) {
    return readings.getOrDefault(field, Reading.NULLABLE);
  }

  /** Returns whether the class's code may make one field of the others, and so needs them all. */
  public boolean needsAllFields() {
    return !readings.isEmpty();
  }

  /** Returns the components that a record's constructor checks, and so must be given. */
  public List<String> checked() {
    return Collections.unmodifiableList(checked);
  }
}
