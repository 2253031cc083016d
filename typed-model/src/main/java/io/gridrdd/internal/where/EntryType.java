package io.gridrdd.internal.where;


import com.google.common.reflect.TypeToken;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.mapping.JavaTypes;
import io.gridrdd.internal.mapping.RecordProbe;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.wire.Projection;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The classes of an entry, against which the paths in conditions and projections are checked.
 *
 * @param keyClass null where keys are not read
 */
public record EntryType(@Nullable Class<?> keyClass, Class<?> valueClass) implements Serializable {
  private static final String KEY = "key";
  private static final String VALUE = "value";

  /** A field, how the user wrote it, and its declared class. */
  public record Resolved(Operand.Field field, String text, Class<?> type) implements Serializable {}

  /**
   * {@code key} and {@code value} name the halves of the entry, unless the class has such fields.
   */
  public Resolved resolve(String path) {
    List<Object> steps = FieldPath.parse(path);
    String text = WhereSyntax.asWritten(path);
    Object first = steps.get(0);
    boolean isField =
        UserClasses.hasFields(valueClass)
            && !FieldResolver.ownersOf(valueClass, first.toString()).isEmpty();
    if (!isField && keyClass != null && first.equals(KEY)) {
      return FieldResolver.resolve(
          Operand.Root.KEY, keyClass, steps.subList(1, steps.size()), text);
    }
    boolean isWholeValue =
        !isField
            && first.equals(VALUE)
            && !UserClasses.hasFields(valueClass)
            && !Map.class.isAssignableFrom(
                JavaTypes.plainType(TypeToken.of(valueClass)).getRawType());
    return FieldResolver.resolve(
        Operand.Root.VALUE, valueClass, steps.subList(isWholeValue ? 1 : 0, steps.size()), text);
  }

  /** The projection that keeps these fields; with none, the whole value. */
  public Projection projection(List<String> fields) {
    Projection projection = fields.isEmpty() ? Projection.WHOLE : Projection.NOTHING;
    for (String text : fields) {
      Operand.Field field = resolve(text).field();
      if (field.root() == Operand.Root.KEY || text.contains("[")) {
        throw new GridException(
            "Cannot select "
                + text
                + ": only fields of the value can be selected. Select the whole map or list.");
      }
      // A constructor may work such a component out from the others.
      boolean needsAll =
          !field.path().isEmpty()
              && RecordProbe.effectOn(valueClass, field.path().get(0).toString())
                  == RecordProbe.Effect.ALTERS;
      projection =
          needsAll
              ? Projection.WHOLE
              : projection.with(
                  trimmable(field.path(), text).stream().map(Object::toString).toList());
    }
    return projection;
  }

  /** A map, and an object whose own code makes the field, are kept whole. */
  private List<Object> trimmable(List<Object> path, String text) {
    for (int length = 1; length < path.size(); length++) {
      Resolved parent =
          FieldResolver.resolve(Operand.Root.VALUE, valueClass, path.subList(0, length), text);
      Class<?> type = parent.type();
      if (parent.field().reading() == Operand.Reading.COMPUTED
          || Map.class.isAssignableFrom(type)
          || UserClasses.readsItself(type)
          || RecordProbe.effectOn(type, path.get(length).toString()) == RecordProbe.Effect.ALTERS) {
        return path.subList(0, length);
      }
    }
    return path;
  }
}
