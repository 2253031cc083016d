package io.gridrdd.internal.sql.function;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.functions.AggregateFunction;
import org.apache.spark.sql.expressions.MutableAggregationBuffer;
import org.apache.spark.sql.expressions.UserDefinedAggregateFunction;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Adapts a UserDefinedAggregateFunction to Spark's V2 aggregate interface. The aggregation state is
 * a plain array, because Spark deserializes the state with a class loader that may not see
 * GridRDD's classes.
 */
@SuppressWarnings("deprecation") // SnappyData's aggregates are of that class.
final class BoundAggregate extends FunctionCall implements AggregateFunction<Object[], Object> {
  private static final long serialVersionUID = 1L;

  BoundAggregate(Binding binding) {
    super(binding);
  }

  private UserDefinedAggregateFunction aggregate() {
    return (UserDefinedAggregateFunction) instance();
  }

  @Override
  public boolean isDeterministic() {
    return aggregate().deterministic();
  }

  @Override
  public Object[] newAggregationState() {
    Object[] state = new Object[aggregate().bufferSchema().size()];
    aggregate().initialize(new Buffer(state));
    return state;
  }

  @Override
  public Object[] update(Object[] state, InternalRow input) {
    aggregate().update(new Buffer(state), RowFactory.create(argumentsOf(input)));
    return state;
  }

  @Override
  public Object[] merge(Object[] state, Object[] other) {
    aggregate().merge(new Buffer(state), RowFactory.create(other));
    return state;
  }

  @Override
  public @Nullable Object produceResult(Object[] state) {
    return resultOf(aggregate().evaluate(RowFactory.create(state)));
  }

  /**
   * The aggregation buffer that the user's function reads and updates. Like Spark's own buffer, it
   * returns every collection as a Scala collection.
   */
  private final class Buffer extends MutableAggregationBuffer {
    private static final long serialVersionUID = 1L;

    private final Object[] values;

    Buffer(Object[] values) {
      this.values = values;
    }

    @Override
    public void update(int field, Object value) {
      DataType type = aggregate().bufferSchema().fields()[field].dataType();
      values[field] =
          value instanceof Number || value instanceof String
              ? value
              : CatalystTypeConverters.convertToScala(
                  CatalystTypeConverters.createToCatalystConverter(type).apply(value), type);
    }

    @Override
    public int length() {
      return values.length;
    }

    @Override
    public Object get(int field) {
      return values[field];
    }

    @Override
    public Row copy() {
      return RowFactory.create(values.clone());
    }
  }
}
