package io.gridrdd.internal.rdd;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.read.BatchLookup;
import io.gridrdd.internal.where.Where;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/** How a {@link LookupRdd} finds the matches of an element: by key, or by a condition. */
public sealed interface LookupStrategy<T> extends Serializable {
  /** Applies the user's function to an element, which gives its key or its list of parameters. */
  @Nullable Object argumentOf(T element);

  /** Finds the matches for a batch of results of {@link #argumentOf}. */
  <V> BatchLookup<V>.Matches lookUp(BatchLookup<V> lookup, List<@Nullable Object> arguments);

  /** Finds the entries that match a condition, with parameters computed from the element. */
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
        throw RddErrors.nullParameters();
      }
      return new ArrayList<>(given);
    }
  }

  /** Finds the entry whose key is computed from the element. */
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
