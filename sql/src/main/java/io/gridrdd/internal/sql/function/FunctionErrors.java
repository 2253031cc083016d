package io.gridrdd.internal.sql.function;

import com.google.common.base.Throwables;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import org.apache.spark.sql.types.DataType;

/** The errors of creating, loading and calling a stored function. */
final class FunctionErrors {
  private FunctionErrors() {}

  static GridDataException wrongResult(String name, Object returned, DataType type) {
    return new GridDataException(
        String.format(
            "Function %s returned %s, a %s, which its type %s does not hold. Create it with another"
                + " type.",
            name, returned, returned.getClass().getName(), type.sql()));
  }

  static GridException cannotLoad(String name, boolean isInJob, Throwable e) {
    return new GridException(
        String.format(
            "Cannot load class %s%s: %s. Give its full name, with $ before a nested class, and name"
                + " a jar that has all that it needs.",
            name, isInJob ? " from the job" : " from its jar", e),
        e);
  }

  static GridException cannotInstantiate(String name, Throwable e) {
    return new GridException(
        String.format(
            "Cannot make a %s: %s. The class must be public, with a public constructor that takes"
                + " no arguments.",
            name, Throwables.getRootCause(e)),
        e);
  }

  static GridException resultTypesDiffer(
      String name, DataType result, String className, DataType declared) {
    return new GridException(
        String.format(
            "Cannot create function %s: it RETURNS %s, but class %s returns %s. Make the two"
                + " agree.",
            name, result.sql(), className, declared.sql()));
  }

  static GridException wrongArgumentCount(String name, int wanted, int given) {
    return new GridException(
        String.format(
            "Function %s takes %s arguments, and was given %s. Correct the call.",
            name, wanted, given));
  }

  static GridException wrongArgumentType(String name, int position, DataType given, DataType type) {
    return new GridException(
        String.format(
            "Argument %s of function %s is %s, and the function takes %s. Cast it.",
            position, name, given.sql(), type.sql()));
  }
}
