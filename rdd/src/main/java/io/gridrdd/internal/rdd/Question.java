package io.gridrdd.internal.rdd;

import io.gridrdd.GridException;
import io.gridrdd.internal.read.BatchLookup;
import io.gridrdd.internal.where.Where;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/** What a lookup asks the grid about each element. */
public sealed interface Question<T> extends Serializable {
  /** Asks about a batch of elements at once. */
  <V> BatchLookup<V>.Matches ask(BatchLookup<V> lookup, List<T> elements);

  /** Which entries match a condition, with parameters from the element. */
  record Matching<T>(Where where, Function<T, ? extends List<?>> parameters)
      implements Question<T> {
    @Override
    public <V> BatchLookup<V>.Matches ask(BatchLookup<V> lookup, List<T> elements) {
      return lookup.byParameters(elements.stream().map(this::bind).toList());
    }

    List<@Nullable Object> bind(T element) {
      List<?> given = UserCode.call(parameters, element);
      if (given == null) {
        throw new GridException(
            "The parameter function gave null for an element. Give a list, with one item for each"
                + " ?.");
      }
      return where.bind(given);
    }
  }

  /** Which entry has the element's key. */
  record Keyed<T>(Function<T, ?> key) implements Question<T> {
    @Override
    public <V> BatchLookup<V>.Matches ask(BatchLookup<V> lookup, List<T> elements) {
      List<@Nullable Object> keys = new ArrayList<>();
      elements.forEach(element -> keys.add(UserCode.call(key, element)));
      return lookup.byKeys(keys);
    }
  }
}
