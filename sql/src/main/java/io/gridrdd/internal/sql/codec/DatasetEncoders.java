package io.gridrdd.internal.sql.codec;

import com.google.common.reflect.TypeToken;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.BeanProperties;
import io.gridrdd.internal.mapping.ClassModel;
import io.gridrdd.internal.mapping.ClassToTypeNode;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.mapping.ScalaSignatures;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.InferredTypes;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.catalyst.JavaTypeInference;
import org.apache.spark.sql.catalyst.ScalaReflection;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders;
import org.apache.spark.sql.catalyst.encoders.ExpressionEncoder;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Makes the encoder with which Spark turns a table's rows into objects of a class. Spark's built-in
 * encoders are faster, so one is used if its schema equals the table's. Any other class goes
 * through a {@link RowCodec}.
 */
public final class DatasetEncoders {
  private DatasetEncoders() {}

  @SuppressWarnings("unchecked") // The encoder is of that class.
  public static <T> Encoder<T> encoderOf(Class<T> type) {
    TypeNode node = ClassToTypeNode.of(type);
    if (hasUntypedValue(node)) {
      String holder =
          node.fields().entrySet().stream()
              .filter(field -> hasUntypedValue(field.getValue()))
              .map(field -> "its field " + field.getKey())
              .findFirst()
              .orElse("it");
      throw CodecErrors.untypedValue(type.getName(), holder);
    }
    DataType tableType = InferredTypes.of(node);
    // Pruning rejects two names that differ only in case, with a clearer message than Spark's.
    Column.unnamed(type.getName(), tableType, true, node).prunedTo(tableType);
    AgnosticEncoder<?> builtIn =
        node.descendants().anyMatch(each -> each.hints().unshowable() != null)
            ? null
            : builtInEncoderOf(type);
    AgnosticEncoder<?> chosen =
        builtIn != null && builtIn.dataType().catalogString().equals(tableType.catalogString())
            ? builtIn
            : new RowCodec(type, node, tableType).toEncoder();
    return (Encoder<T>) ExpressionEncoder.apply(chosen);
  }

  private static boolean hasUntypedValue(TypeNode node) {
    return node.descendants().anyMatch(each -> each.has(TypeNode.Trait.ANY_TYPE));
  }

  private static @Nullable AgnosticEncoder<?> builtInEncoderOf(Class<?> type) {
    try {
      return scala.Product.class.isAssignableFrom(type)
          ? ScalaReflection.encoderFor(
              (scala.reflect.api.Types.TypeApi) ScalaSignatures.scalaTypeOf(type), false)
          : encoderOf(TypeToken.of(type));
    } catch (RuntimeException | AssertionError unsupported) {
      return null;
    }
  }

  private static AgnosticEncoder<?> encoderOf(TypeToken<?> type) {
    Class<?> raw = type.getRawType();
    if (raw.isRecord()) {
      if (ClassModel.of(raw).properties().size() < raw.getRecordComponents().length) {
        throw new UnsupportedOperationException(raw + " has a component that is no column");
      }
      return new AgnosticEncoders.ProductEncoder<>(
          ScalaBridge.tagOf(raw), fieldsOf(type), Option.empty());
    }
    if (UserClasses.hasFields(raw)) {
      if (Modifier.isAbstract(raw.getModifiers()) || !UserClasses.hasPublicNoArgConstructor(raw)) {
        throw new UnsupportedOperationException(raw + " is not a bean");
      }
      return new AgnosticEncoders.JavaBeanEncoder<>(ScalaBridge.tagOf(raw), fieldsOf(type));
    }
    if (raw.isArray() && !raw.getComponentType().isPrimitive()) {
      return new AgnosticEncoders.ArrayEncoder<>(encoderOf(UserClasses.itemType(type)), true);
    }
    if (raw == List.class) {
      return new AgnosticEncoders.IterableEncoder<>(
          ScalaBridge.tagOf(raw), encoderOf(UserClasses.itemType(type)), true, false);
    }
    if (raw == Map.class) {
      return new AgnosticEncoders.MapEncoder<>(
          ScalaBridge.tagOf(raw),
          encoderOf(UserClasses.keyType(type)),
          encoderOf(UserClasses.valueType(type)),
          true);
    }
    if (raw != Set.class
        && (Iterable.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw))) {
      // Spark accepts other collections here, and fails later, when it has to build one.
      throw new UnsupportedOperationException(raw + " is not a collection that Spark can build");
    }
    return JavaTypeInference.encoderFor(type.getType());
  }

  /** Returns an encoder for each field, under the field's name rather than its getter's. */
  private static scala.collection.immutable.List<AgnosticEncoders.EncoderField> fieldsOf(
      TypeToken<?> type) {
    Class<?> raw = type.getRawType();
    List<AgnosticEncoders.EncoderField> fields = new ArrayList<>();
    for (Property property : ClassModel.of(raw).properties()) {
      PropertyDescriptor bean = raw.isRecord() ? null : BeanProperties.of(raw, property.name());
      if (!raw.isRecord() && (bean == null || bean.getWriteMethod() == null)) {
        throw new UnsupportedOperationException(property + " lacks a getter or a setter");
      }
      fields.add(
          new AgnosticEncoders.EncoderField(
              property.name(),
              encoderOf(property.typeIn(type)),
              !property.rawType().isPrimitive(),
              Metadata.empty(),
              bean == null ? Option.empty() : Option.apply(bean.getReadMethod().getName()),
              bean == null ? Option.empty() : Option.apply(bean.getWriteMethod().getName())));
    }
    return ScalaBridge.toScala(fields);
  }
}
