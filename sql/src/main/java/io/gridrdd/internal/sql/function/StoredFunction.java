package io.gridrdd.internal.sql.function;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.connector.catalog.functions.BoundFunction;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.expressions.UserDefinedAggregateFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A function's definition, as it is kept in the catalog's metadata store.
 *
 * @param entry the stored entry, with the keys {@code class} and {@code returns}, and also {@code
 *     jar} and {@code sha256} if the class is in a jar
 */
@SuppressWarnings("deprecation") // SnappyData's aggregates are UserDefinedAggregateFunctions.
public record StoredFunction(SparkContext spark, String name, Map<String, String> entry)
    implements UnboundFunction {
  private static final String CLASS = "class";
  private static final String RETURNS = "returns";
  private static final String JAR = "jar";
  private static final String DIGEST = "sha256";

  /**
   * Validates a CREATE FUNCTION by instantiating its class, and returns the definition to store.
   *
   * @param returns the type after RETURNS, or null to use the type that the class declares
   */
  public static StoredFunction declare(
      SparkContext spark,
      String name,
      String className,
      @Nullable DataType returns,
      @Nullable String jar) {
    Map<String, String> entry = new TreeMap<>(Map.of(CLASS, className));
    if (jar != null) {
      String path = FunctionJar.qualified(spark, jar);
      entry.put(JAR, path);
      entry.put(DIGEST, FunctionJar.digestOf(spark, path));
    }
    Object instance = new StoredFunction(spark, name, entry).code().newInstance();
    DataType declared =
        instance instanceof UserDefinedAggregateFunction aggregate
            ? aggregate.dataType()
            : UdfSignature.of(instance.getClass()).resultType();
    DataType result = returns == null ? declared : returns;
    if (result == null) {
      throw new GridException(
          String.format(
              "Cannot create function %s: class %s does not show its SQL type. Add RETURNS and the"
                  + " type.",
              name, className));
    }
    if (declared != null && !declared.catalogString().equals(result.catalogString())) {
      throw FunctionErrors.resultTypesDiffer(name, result, className, declared);
    }
    entry.put(RETURNS, result.json());
    return new StoredFunction(spark, name, entry);
  }

  private FunctionClass code() {
    String jar = entry.get(JAR);
    return new FunctionClass(
        requireNonNull(entry.get(CLASS)),
        jar == null ? null : FunctionJar.open(spark, jar, requireNonNull(entry.get(DIGEST))));
  }

  @Override
  public String description() {
    return entry.get(CLASS) + (entry.containsKey(JAR) ? " in " + entry.get(JAR) : "");
  }

  @Override
  public BoundFunction bind(StructType arguments) {
    FunctionClass code = code();
    DataType result = DataType.fromJson(entry.get(RETURNS));
    String identity = name + "@" + entry.get(CLASS) + "@" + entry.get(DIGEST);
    if (code.newInstance() instanceof UserDefinedAggregateFunction aggregate) {
      List<@Nullable DataType> wanted = new ArrayList<>();
      Stream.of(aggregate.inputSchema().fields()).forEach(field -> wanted.add(field.dataType()));
      return new BoundAggregate(
          new FunctionCall.Binding(name, identity, code, inputTypes(arguments, wanted), result));
    }
    return new BoundUdf(
        new FunctionCall.Binding(
            name,
            identity,
            code,
            inputTypes(arguments, UdfSignature.of(code.load()).parameterTypes()),
            result));
  }

  /**
   * Returns the types to which Spark must cast the arguments. An argument that would be narrowed is
   * refused here, because Spark would cast it too, and silently lose digits.
   *
   * @param wanted the parameters' types, with null for a parameter that accepts its argument's own
   *     type
   */
  private List<DataType> inputTypes(StructType arguments, List<@Nullable DataType> wanted) {
    if (arguments.size() != wanted.size()) {
      throw FunctionErrors.wrongArgumentCount(name, wanted.size(), arguments.size());
    }
    List<DataType> types = new ArrayList<>();
    for (StructField argument : arguments.fields()) {
      DataType given = argument.dataType();
      DataType type = Objects.requireNonNullElse(wanted.get(types.size()), given);
      boolean isNumberForFraction =
          given instanceof DecimalType && type.equals(DataTypes.DoubleType);
      if (!isNumberForFraction && !Cast.canUpCast(given, type)) {
        throw FunctionErrors.wrongArgumentType(name, types.size() + 1, given, type);
      }
      types.add(type);
    }
    return types;
  }
}
