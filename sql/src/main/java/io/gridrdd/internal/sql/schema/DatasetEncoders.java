package io.gridrdd.internal.sql.schema;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.ClassModel;
import io.gridrdd.internal.mapping.Classes;
import io.gridrdd.internal.rdd.ScalaBridge;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.catalyst.JavaTypeInference;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders;
import org.apache.spark.sql.catalyst.encoders.ExpressionEncoder;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/** Makes the encoder with which Spark turns a table's rows into objects of a class. */
public final class DatasetEncoders {
  private DatasetEncoders() {}

  /** Spark's own encoders know beans; this adds records. */
  @SuppressWarnings("unchecked") // The encoder is of that class.
  public static <T> Encoder<T> encoderOf(Class<T> type) {
    return (Encoder<T>) ExpressionEncoder.apply(encoderOf(TypeToken.of(type)));
  }

  private static AgnosticEncoder<?> encoderOf(TypeToken<?> type) {
    Class<?> raw = type.getRawType();
    if (raw.isRecord()) {
      return new AgnosticEncoders.ProductEncoder<>(
          ScalaBridge.tagOf(raw),
          ScalaBridge.toScala(
              ClassModel.of(raw).properties().stream()
                  .map(
                      property ->
                          new AgnosticEncoders.EncoderField(
                              property.name(),
                              encoderOf(property.typeIn(type)),
                              !property.rawType().isPrimitive(),
                              Metadata.empty(),
                              Option.empty(),
                              Option.empty()))
                  .toList()),
          Option.empty());
    }
    if (raw == List.class) {
      return new AgnosticEncoders.IterableEncoder<>(
          ScalaBridge.tagOf(raw), encoderOf(Classes.itemType(type)), true, false);
    }
    if (raw == Map.class) {
      return new AgnosticEncoders.MapEncoder<>(
          ScalaBridge.tagOf(raw),
          encoderOf(Classes.keyType(type)),
          encoderOf(Classes.valueType(type)),
          true);
    }
    AgnosticEncoder<?> encoder = JavaTypeInference.encoderFor(type.getType());
    if (encoder.dataType() instanceof StructType struct
        && !(Classes.hasFields(raw)
            && Set.of(struct.fieldNames()).equals(ClassModel.of(raw).propertyNames()))) {
      throw new GridException(
          "Spark cannot hold a "
              + raw.getName()
              + " in a Dataset. Use a record, or a bean with a getter and a setter for each field,"
              + " of types that Spark has; or use gridRdd.");
    }
    return encoder;
  }
}
