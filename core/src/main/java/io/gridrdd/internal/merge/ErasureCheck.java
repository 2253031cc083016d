package io.gridrdd.internal.merge;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.stored.StoredMap;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.Projection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Refuses to save a value that would empty a field which a {@code select} left out. Such a value
 * cannot be told from a partly filled object of that select, by whatever route it has come.
 */
record ErasureCheck(Projection select, ValueReader reader) {
  void checkNoneIsErased(Span stored, Span merged) {
    check(stored, merged, select, "");
  }

  private void check(Span stored, Span merged, Projection selected, String path) {
    if (selected.isWhole() || merged.isNull() || stored.hasSameBytes(merged)) {
      return;
    }
    if (stored.isPdx() && merged.isPdx()) {
      checkObject(reader.readPdx(stored.source()), reader.readPdx(merged.source()), selected, path);
    } else if (DsCode.isMap(stored.code()) && DsCode.isMap(merged.code())) {
      List<?> kept = ((StoredMap) requireNonNull(reader.read(merged.source()))).keys();
      Set<String> names = kept.stream().map(String::valueOf).collect(Collectors.toSet());
      for (Object key : ((StoredMap) requireNonNull(reader.read(stored.source()))).keys()) {
        if (selected.of(String.valueOf(key)) == null && !names.contains(String.valueOf(key))) {
          throw MergeErrors.unselected(pathOf(path, String.valueOf(key)));
        }
      }
    } else if (!stored.isScalar() && !ContainerMerger.isContainer(stored)) {
      // A server cannot see the fields of this value, so any change to it may be such a loss.
      throw MergeErrors.unselected(path);
    }
  }

  private void checkObject(PdxRecord stored, PdxRecord merged, Projection selected, String path) {
    for (String name : stored.shape().fieldNames()) {
      int index = merged.shape().indexOf(name);
      if (index < 0) {
        continue;
      }
      Span before = Span.ofField(stored, stored.shape().indexOf(name));
      Span after = Span.ofField(merged, index);
      String field = pathOf(path, name);
      Projection within = selected.of(name);
      if (within != null) {
        check(before, after, within, field);
      } else if (!before.hasSameBytes(after) && !isEmpty(before) && isEmpty(after)) {
        throw MergeErrors.unselected(field);
      }
    }
  }

  private static String pathOf(String owner, String field) {
    return owner.isEmpty() ? field : owner + "." + field;
  }

  /** Whether a value is what a field holds that was never set: null, zero or false. */
  static boolean isEmpty(Span value) {
    if (value.isNull()) {
      return true;
    }
    return switch (value.code()) {
      case DsCode.BOOLEAN,
          DsCode.BYTE,
          DsCode.CHARACTER,
          DsCode.SHORT,
          DsCode.INTEGER,
          DsCode.LONG,
          DsCode.FLOAT,
          DsCode.DOUBLE ->
          IntStream.range(value.from() + 1, value.to()).allMatch(at -> value.bytes()[at] == 0);
      default -> false;
    };
  }
}
