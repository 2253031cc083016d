package io.gridrdd.internal.sql.codec;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.schema.ColumnMapping;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.stored.StoredObject;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.runtime.AbstractFunction0;

/**
 * Converts between Spark's rows and objects with GridRDD's mapping, for classes that Spark has no
 * encoder for. It implements Spark 4's Codec interface through a dynamic proxy, so that this file
 * also compiles against Spark 3.5, which lacks that interface.
 */
final class RowCodec implements InvocationHandler, Serializable {
  private static final long serialVersionUID = 1L;
  private static final String ENCODERS = "org.apache.spark.sql.catalyst.encoders.";

  private final Class<?> type;
  private final TypeNode node;
  private final StructType schema;
  private final ColumnMapping mapping;
  private final TableColumns columns;
  private transient @Nullable Function1<Object, Object> toInternal;
  private transient @Nullable Function1<Object, Object> toPublic;

  RowCodec(Class<?> type, TypeNode node, DataType tableType) {
    this.type = type;
    this.node = node;
    // The stored values that this codec builds are read only by GridRDD's own mapping, which can
    // fill any collection class from a list. No collection needs its custom serialized form.
    node.descendants()
        .filter(each -> each.isContainer() && !each.isObject())
        .forEach(each -> each.removeTrait(TypeNode.Trait.CUSTOM_FORM));
    schema =
        tableType instanceof StructType fields
            ? fields
            : new StructType().add(TableColumns.VALUE, tableType);
    mapping = ColumnMapping.of(schema);
    columns = TableColumns.ofFields(schema, !(tableType instanceof StructType));
  }

  AgnosticEncoder<?> toEncoder() {
    try {
      Class<?> codecClass = Class.forName(ENCODERS + "Codec");
      Object codec =
          Proxy.newProxyInstance(
              RowCodec.class.getClassLoader(), new Class<?>[] {codecClass}, this);
      return (AgnosticEncoder<?>)
          Class.forName(ENCODERS + "AgnosticEncoders$TransformingEncoder")
              .getConstructors()[0]
              .newInstance(
                  ScalaBridge.tagOf(type),
                  org.apache.spark.sql.catalyst.encoders.RowEncoder.encoderFor(schema, true),
                  new Provider(codec),
                  false);
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw CodecErrors.noEncoder(type.getName(), e);
    }
  }

  private static final class Provider extends AbstractFunction0<Object> implements Serializable {
    private static final long serialVersionUID = 1L;
    private final Object codec;

    Provider(Object codec) {
      this.codec = codec;
    }

    @Override
    public Object apply() {
      return codec;
    }
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) {
    return switch (method.getName()) {
      case "decode" -> toObject(arguments[0]);
      case "encode" -> toRow(arguments[0]);
      case "equals" -> proxy == arguments[0];
      case "hashCode" -> System.identityHashCode(proxy);
      default -> "codec of " + type.getName();
    };
  }

  private @Nullable Object toObject(Object row) {
    Function1<Object, Object> converter =
        toInternal == null ? CatalystTypeConverters.createToCatalystConverter(schema) : toInternal;
    toInternal = converter;
    StoredObject fields = (StoredObject) mapping.write(converter.apply(row));
    return StoredTrees.toObject(
        new JavaToStored()
            .value(columns.hasWholeValue() ? fields.values().get(0) : fields, node, type.getName()),
        type);
  }

  private Object toRow(Object value) {
    Function1<Object, Object> converter =
        toPublic == null ? CatalystTypeConverters.createToScalaConverter(schema) : toPublic;
    toPublic = converter;
    try {
      return converter.apply(StoredToCatalyst.rowOf(columns, StoredTrees.of(value)));
    } catch (TypeMismatchException mismatch) {
      throw new GridDataException(
          "Cannot make a row of a " + type.getName() + ": " + mismatch.getMessage());
    }
  }
}
