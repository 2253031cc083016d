package io.gridrdd.internal.merge;

import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.Projection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the fields in which two stored values differ, at any depth of nested objects. */
record ValueDifferences(ValueReader reader, boolean ignoresAbsentEmptyFields) {
  ValueDifferences(ValueReader reader) {
    this(reader, false);
  }

  ValueDifferences ignoringAbsentEmptyFields() {
    return new ValueDifferences(reader, true);
  }

  /** Returns null if the values are the same, and the whole value if they have no common fields. */
  @Nullable Projection between(Span first, Span second, int depth) {
    if (first.hasSameBytes(second) || (first.isNull() && second.isNull())) {
      return null;
    }
    if (!first.isPdx() || !second.isPdx() || depth > Limits.OBJECT_DEPTH) {
      return Projection.WHOLE;
    }
    PdxRecord left = reader.readPdx(first.source());
    PdxRecord right = reader.readPdx(second.source());
    if (!left.shape().className().equals(right.shape().className())) {
      return Projection.WHOLE;
    }
    Map<String, Projection> differing = new HashMap<>();
    for (String name : left.shape().fieldNames()) {
      addIfDifferent(name, left, right, depth, differing);
    }
    for (String name : right.shape().fieldNames()) {
      if (left.shape().indexOf(name) < 0) {
        addIfDifferent(name, left, right, depth, differing);
      }
    }
    return differing.isEmpty() ? null : new Projection(false, differing);
  }

  private void addIfDifferent(
      String name, PdxRecord left, PdxRecord right, int depth, Map<String, Projection> differing) {
    int inLeft = left.shape().indexOf(name);
    int inRight = right.shape().indexOf(name);
    Span a = inLeft < 0 ? Span.NULL : Span.ofField(left, inLeft);
    Span b = inRight < 0 ? Span.NULL : Span.ofField(right, inRight);
    if (ignoresAbsentEmptyFields && inLeft < 0 && ErasureCheck.isEmpty(b)) {
      return;
    }
    Projection within = between(a, b, depth + 1);
    if (within != null) {
      differing.put(name, within);
    }
  }
}
