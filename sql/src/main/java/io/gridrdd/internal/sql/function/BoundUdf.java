package io.gridrdd.internal.sql.function;

import io.gridrdd.GridException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.jspecify.annotations.Nullable;

/** Calls a class that implements one of Spark's interfaces UDF0 to UDF22. */
final class BoundUdf extends FunctionCall implements ScalarFunction<Object> {
  private static final long serialVersionUID = 1L;

  private transient @Nullable UdfSignature signature;

  BoundUdf(Binding binding) {
    super(binding);
  }

  @Override
  public @Nullable Object produceResult(InternalRow input) {
    UdfSignature udf = signature == null ? UdfSignature.of(instance().getClass()) : signature;
    signature = udf;
    @Nullable Object[] arguments = argumentsOf(input);
    Arrays.setAll(arguments, i -> udf.adapt(i, arguments[i]));
    try {
      return resultOf(udf.call().invoke(instance(), arguments));
    } catch (ReflectiveOperationException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new GridException("Function " + name() + " failed: " + cause, cause);
    }
  }
}
