package io.gridrdd.internal.mapping;

import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxFrame;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.ScalarWriter;
import java.sql.Timestamp;
import java.util.Date;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A PDX value to be written from a list of field values, such as a table's row, for which there is
 * no Java object.
 */
public record PdxFields(PdxShape shape, List<@Nullable Object> values) implements PdxEncoder {
  /**
   * Refuses a time that a PDX date field cannot hold. Changing the field's type to make it fit is
   * no option, because stock clients would misread the field.
   */
  static void checkDate(PdxShape shape, int field, @Nullable Object value) {
    if (shape.fieldType(field) == PdxFieldType.DATE
        && value instanceof Date date
        && (ScalarWriter.millis(date) == -1
            || (date instanceof Timestamp time && time.getNanos() % 1_000_000 != 0))) {
      throw MappingErrors.timeTooFine(
          ScalarType.text(date), shape.slots().get(field).name(), shape.className());
    }
  }

  @Override
  public void encode(Object self, ObjectWriter writer, ByteSink out) {
    PdxFrame frame = new PdxFrame(out, values.size());
    for (int i = 0; i < values.size(); i++) {
      if (shape.fieldType(i).isVariable()) {
        frame.startVariableField();
      }
      checkDate(shape, i, values.get(i));
      writer.writeField(shape.fieldType(i), values.get(i), out);
    }
    frame.finish(writer.idOf(shape));
  }
}
