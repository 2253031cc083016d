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
 * The classes of an entry's key and value, against which the paths in conditions and projections
 * are checked.
 *
 * @param keyClass null if the job does not read keys
 */
public record EntryType(@Nullable Class<?> keyClass, Class<?> valueClass) implements Serializable {
  private static final String KEY = "key";
  private static final String VALUE = "value";

  /**
   * A path that has been checked against a class.
   *
   * @param text the path as the user wrote it, for error messages
   * @param type the class of the value at the end of the path
   */
  public record ResolvedField(Operand.Field field, String text, Class<?> type)
      implements Serializable {}

  /**
   * Checks a path, and fails with suggestions if it names an unknown field. A path that starts with
   * {@code key} or {@code value} means that half of the entry, unless the value's class has a field
   * of that name.
   */
  public ResolvedField resolve(String path) {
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

  /** Returns the projection that keeps these fields, or the whole value if the list is empty. */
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
      // If the record's constructor changes this component, it may compute the new value from the
      // other components, so the whole value must be read.
      boolean needsAll =
          !field.path().isEmpty()
              && RecordProbe.effectOn(valueClass, field.path().get(0).toString())
                  == RecordProbe.Effect.ALTERS;
      projection =
          needsAll
              ? Projection.WHOLE
              : projection.with(
                  projectablePrefix(field.path(), text).stream().map(Object::toString).toList());
    }
    return projection;
  }

  /**
   * Returns as much of a path as servers may project. The path ends early at a map, and at an
   * object whose constructor or fromData may need its other fields.
   */
  private List<Object> projectablePrefix(List<Object> path, String text) {
    for (int length = 1; length < path.size(); length++) {
      ResolvedField parent =
          FieldResolver.resolve(Operand.Root.VALUE, valueClass, path.subList(0, length), text);
      Class<?> type = parent.type();
      if (parent.field().reading() == Operand.Reading.COMPUTED
          || Map.class.isAssignableFrom(type)
          || UserClasses.isPdxSerializable(type)
          || RecordProbe.effectOn(type, path.get(length).toString()) == RecordProbe.Effect.ALTERS) {
        return path.subList(0, length);
      }
    }
    return path;
  }
}
