package io.gridrdd.internal.condition;

import io.gridrdd.internal.stored.Limits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values of an IN list, which may include null. */
public final class InList implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Object> values = new ArrayList<>();
  private final boolean hasNull;
  private transient volatile @Nullable Set<Object> keys;

  public InList(Collection<? extends @Nullable Object> items) {
    Limits.check(
        "The size of an IN list",
        items.size(),
        Limits.IN_LIST_SIZE,
        "Put the values in an RDD and use zipWithGridSql or joinWithRegion.");
    for (Object item : items) {
      if (item != null) {
        values.add(ValueComparison.canonical(item));
      }
    }
    hasNull = values.size() < items.size();
  }

  /** Returns the values other than null, each in its {@link ValueComparison#canonical} form. */
  public List<Object> values() {
    return values;
  }

  public boolean hasNull() {
    return hasNull;
  }

  TruthValue contains(@Nullable Object value) {
    if (value == null) {
      return values.isEmpty() && !hasNull ? TruthValue.FALSE : TruthValue.UNKNOWN;
    }
    Set<Object> known = keys;
    if (known == null) {
      known = values.stream().map(ValueComparison::hashKey).collect(Collectors.toSet());
      keys = known;
    }
    return known.contains(ValueComparison.hashKey(value))
        ? TruthValue.TRUE
        : hasNull ? TruthValue.UNKNOWN : TruthValue.FALSE;
  }
}
