package io.gridrdd.internal.sql.codec;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Trait;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the PDX class, field names and field types for a row or a struct that is being written.
 * They follow the template where there is one, because an application's class can read a field only
 * as the PDX type that it declares.
 */
final class PdxShapes {

  private PdxShapes() {}

  /**
   * Returns the shape of an object with these columns.
   *
   * @param defaultType gives, by index, the type of a field that the template says nothing about
   */
  static PdxShape shapeFor(
      @Nullable TypeNode template, List<String> names, IntFunction<PdxFieldType> defaultType) {
    TypeNode ofOneClass = template != null && template.classNames().size() == 1 ? template : null;
    String className =
        ofOneClass == null ? PdxShape.ROW_CLASS : ofOneClass.classNames().iterator().next();
    return new PdxShape(
        className,
        ofOneClass != null && ofOneClass.has(Trait.DOMAIN_CLASS),
        IntStream.range(0, names.size())
            .mapToObj(i -> slotFor(template, className, names.get(i), defaultType.apply(i)))
            .toList());
  }

  /** Returns the field that stores a column in an object of a class. */
  static PdxShape.Slot slotFor(
      @Nullable TypeNode template, String className, String name, PdxFieldType defaultType) {
    String storedName =
        template == null ? name : Objects.requireNonNullElse(template.fieldNameFor(name), name);
    // No Java class fixes the field types of documents and rows, so their fields can take nulls.
    if (className.equals(PdxShape.JSON_CLASS)
        || (defaultType == PdxFieldType.OBJECT && className.equals(PdxShape.ROW_CLASS))) {
      return new PdxShape.Slot(storedName, PdxFieldType.OBJECT);
    }
    TypeNode field = template == null ? null : template.field(storedName);
    if (field != null && field.hints().refusal() != null && !className.equals(PdxShape.ROW_CLASS)) {
      throw new GridDataException(field.hints().refusal());
    }
    Set<PdxFieldType> storedTypes = field == null ? Set.of() : field.fieldInfo().pdxTypes();
    return new PdxShape.Slot(
        storedName, storedTypes.isEmpty() ? defaultType : Collections.max(storedTypes));
  }
}
