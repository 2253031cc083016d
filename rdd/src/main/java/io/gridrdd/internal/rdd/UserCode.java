package io.gridrdd.internal.rdd;

import io.gridrdd.GridException;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Calls a user's Spark function. A checked exception is wrapped in a {@link GridException}; any
 * other passes through unchanged.
 */
public final class UserCode {
  private UserCode() {}

  public static <T, R> @Nullable R call(Function<T, R> function, T element) {
    try {
      return function.call(element);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new GridException("A function that was given to GridRDD threw " + e + ".", e);
    }
  }
}
