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
        "Function "
            + name
            + " returned "
            + returned
            + ", a "
            + returned.getClass().getName()
            + ", which its type "
            + type.sql()
            + " does not hold. Create it with another type.");
  }

  static GridException cannotLoad(String name, boolean isInJob, Throwable e) {
    return new GridException(
        "Cannot load class "
            + name
            + (isInJob ? " from the job" : " from its jar")
            + ": "
            + e
            + ". Give its full name, with $ before a nested class, and name a jar that has all"
            + " that it needs.",
        e);
  }

  static GridException cannotInstantiate(String name, Throwable e) {
    return new GridException(
        "Cannot make a "
            + name
            + ": "
            + Throwables.getRootCause(e)
            + ". The class must be public, with a public constructor that takes no arguments.",
        e);
  }

  static GridException resultTypesDiffer(
      String name, DataType result, String className, DataType declared) {
    return new GridException(
        "Cannot create function "
            + name
            + ": it RETURNS "
            + result.sql()
            + ", but class "
            + className
            + " returns "
            + declared.sql()
            + ". Make the two agree.");
  }

  static GridException wrongArgumentCount(String name, int wanted, int given) {
    return new GridException(
        "Function "
            + name
            + " takes "
            + wanted
            + " arguments, and was given "
            + given
            + ". Correct the call.");
  }

  static GridException wrongArgumentType(String name, int position, DataType given, DataType type) {
    return new GridException(
        "Argument "
            + position
            + " of function "
            + name
            + " is "
            + given.sql()
            + ", and the function takes "
            + type.sql()
            + ". Cast it.");
  }
}
