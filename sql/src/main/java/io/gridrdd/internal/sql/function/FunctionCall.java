package io.gridrdd.internal.sql.function;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.sql.schema.SparkTypes;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.functions.BoundFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;

/**
 * A user's function, bound to its argument and result types. This class converts between Spark's
 * internal values and the values that the user's class takes and returns. Not thread-safe: each
 * task has its own copy.
 */
abstract class FunctionCall implements BoundFunction {
  private static final long serialVersionUID = 1L;

  /**
   * The class and the types of a bound function.
   *
   * @param identity the function's canonical name, which two calls share only if they run the same
   *     code
   */
  record Binding(
      String name,
      String identity,
      FunctionClass code,
      List<DataType> inputTypes,
      DataType resultType)
      implements Serializable {}

  private final Binding binding;
  private transient @Nullable Object instance;
  private transient @Nullable List<Function1<Object, Object>> toPublic;
  private transient @Nullable Function1<Object, Object> toInternal;

  FunctionCall(Binding binding) {
    this.binding = binding;
  }

  @Override
  public String name() {
    return binding.name();
  }

  @Override
  public String canonicalName() {
    return binding.identity();
  }

  @Override
  public DataType[] inputTypes() {
    return binding.inputTypes().toArray(DataType[]::new);
  }

  @Override
  public DataType resultType() {
    return binding.resultType();
  }

  Object instance() {
    instance = instance == null ? binding.code().newInstance() : instance;
    return instance;
  }

  @Nullable Object[] argumentsOf(InternalRow input) {
    if (toPublic == null) {
      toPublic =
          binding.inputTypes().stream()
              .map(CatalystTypeConverters::createToScalaConverter)
              .toList();
    }
    @Nullable Object[] arguments = new Object[toPublic.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] =
          input.isNullAt(i)
              ? null
              : toPublic.get(i).apply(input.get(i, binding.inputTypes().get(i)));
    }
    return arguments;
  }

  @Nullable Object resultOf(@Nullable Object returned) {
    toInternal =
        toInternal == null
            ? CatalystTypeConverters.createToCatalystConverter(resultType())
            : toInternal;
    Object result = toInternal.apply(returned);
    // Spark's converter turns a decimal that overflows into null, and does not check that a number
    // has the class of the result type. Both cases are reported as errors here.
    boolean isNumberOfAnotherClass =
        returned instanceof Number
            && !SparkTypes.scalarTypeOf(resultType()).javaType().isInstance(returned)
            && !(resultType() instanceof DecimalType);
    if ((result == null && returned != null && !(returned instanceof Option<?>))
        || isNumberOfAnotherClass) {
      throw FunctionErrors.wrongResult(name(), requireNonNull(returned), resultType());
    }
    return result;
  }
}
