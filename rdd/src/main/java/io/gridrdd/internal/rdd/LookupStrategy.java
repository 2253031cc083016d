package io.gridrdd.internal.rdd;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.read.BatchLookup;
import io.gridrdd.internal.where.Where;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/** What a lookup asks the grid about each element. */
public sealed interface LookupStrategy<T> extends Serializable {
  /** What the user's function makes of an element: its key, or its parameters. */
  @Nullable Object argumentOf(T element);

  /** Asks about a batch of subjects at once. */
  <V> BatchLookup<V>.Matches lookUp(BatchLookup<V> lookup, List<@Nullable Object> arguments);

  /** Which entries match a condition, with parameters from the element. */
  record Matching<T>(Where where, Function<T, ? extends List<?>> parameters)
      implements LookupStrategy<T> {
    @Override
    public <V> BatchLookup<V>.Matches lookUp(
        BatchLookup<V> lookup, List<@Nullable Object> arguments) {
      return lookup.byParameters(
          arguments.stream().map(given -> where.bind((List<?>) requireNonNull(given))).toList());
    }

    @Override
    public List<@Nullable Object> argumentOf(T element) {
      List<?> given = UserCode.call(parameters, element);
      if (given == null) {
        throw new GridDataException(
            "The parameter function gave null for an element. Give a list, with one item for each"
                + " ?.");
      }
      return new ArrayList<>(given);
    }
  }

  /** Which entry has the element's key. */
  record Keyed<T>(Function<T, ?> key) implements LookupStrategy<T> {
    @Override
    public <V> BatchLookup<V>.Matches lookUp(
        BatchLookup<V> lookup, List<@Nullable Object> arguments) {
      return lookup.byKeys(arguments);
    }

    @Override
    public @Nullable Object argumentOf(T element) {
      return UserCode.call(key, element);
    }
  }
}
