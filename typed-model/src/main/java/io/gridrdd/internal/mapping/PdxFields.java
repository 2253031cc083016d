package io.gridrdd.internal.mapping;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.FieldForm;
import io.gridrdd.internal.stored.PdxFrame;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.PlainValues;
import java.util.Date;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A PDX value given field by field, for data that has no class of its own. */
public record PdxFields(PdxShape shape, List<@Nullable Object> values) implements PdxEncoder {
  /** A date that Geode's date form cannot hold makes its field an object, in a type of its own. */
  static FieldForm formFor(FieldForm declared, @Nullable Object value) {
    return declared == FieldForm.DATE
            && value instanceof Date date
            && !PlainValues.fitsDateForm(date)
        ? FieldForm.OBJECT
        : declared;
  }

  @Override
  public void encode(Object self, ObjectWriter writer, ByteSink out) {
    PdxFrame frame = new PdxFrame(out, values.size());
    for (int i = 0; i < values.size(); i++) {
      if (shape.form(i).isVariable()) {
        frame.startVariableField();
      }
      writer.writeField(shape.form(i), values.get(i), out);
    }
    frame.finish(writer.idOf(shape));
  }
}
