package io.gridrdd.internal.bytecode;

import com.google.common.collect.Sets;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Value;

/** A value in a method, with its origin on each path that leads to it. */
record Traced(BasicValue type, Set<Origin> origins) implements Value {
  static Traced of(Origin origin) {
    return new Traced(BasicValue.REFERENCE_VALUE, Set.of(origin));
  }

  @Override
  public int getSize() {
    return type.getSize();
  }

  boolean is(Origin origin) {
    return origins.equals(Set.of(origin));
  }

  /** Returns the name of the origin if there is only one and it is of that kind, or else null. */
  @Nullable String nameAs(Origin.Kind kind) {
    Origin first = origins.iterator().next();
    return origins.size() == 1 && first.kind() == kind ? first.name() : null;
  }

  Traced or(Traced other) {
    return new Traced(
        type.equals(other.type) ? type : BasicValue.UNINITIALIZED_VALUE,
        Set.copyOf(Sets.union(origins, other.origins)));
  }
}
