package io.gridrdd.internal.sql.catalog;

import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.schema.ColumnMapping;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.functions.BoundFunction;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The SQL function {@code bucket(count, value)}, which gives the bucket that holds a partitioning
 * value. Spark compares the bucket functions of two tables to decide whether it can join the tables
 * without a shuffle.
 */
public record BucketFunction(DataType type) implements UnboundFunction, ScalarFunction<Integer> {
  public static final String NAME = "bucket";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "bucket(count, value): the Geode bucket of a partitioning value";
  }

  @Override
  public BoundFunction bind(StructType inputs) {
    return new BucketFunction(inputs.fields()[inputs.size() - 1].dataType());
  }

  /**
   * Returns the name by which Spark compares bucket functions. The name includes the value's type,
   * because an INT and a BIGINT can be equal but hash differently.
   */
  @Override
  public String canonicalName() {
    return "gridrdd.bucket(" + type.catalogString() + ")";
  }

  @Override
  public DataType[] inputTypes() {
    return new DataType[] {DataTypes.IntegerType, type};
  }

  @Override
  public DataType resultType() {
    return DataTypes.IntegerType;
  }

  @Override
  public Integer produceResult(InternalRow input) {
    return PartitioningColumns.columnBucketOf(
        ColumnMapping.of(type).javaValueAt(input, 1), input.getInt(0));
  }
}
