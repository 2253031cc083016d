package io.gridrdd.internal.where;

import com.google.common.reflect.TypeToken;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.mapping.FieldCopies;
import io.gridrdd.internal.mapping.JavaTypes;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.wire.Projection;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
      projection = withPath(projection, field, text);
    }
    return projection;
  }

  /**
   * Adds a path, and what the objects along it need in order to be made. The path ends early at a
   * map, and at an object whose constructor or fromData may need all its fields.
   */
  private Projection withPath(Projection start, Operand.Field field, String text) {
    Projection projection = start;
    List<Object> path = field.path();
    List<String> classes = field.trust().classes();
    List<String> names = path.stream().map(Object::toString).toList();
    for (int length = 0; length < path.size(); length++) {
      List<String> prefix = names.subList(0, length);
      ResolvedField parent =
          FieldResolver.resolve(Operand.Root.VALUE, valueClass, path.subList(0, length), text);
      Class<?> type = parent.type();
      List<FieldCopies> makers =
          Stream.concat(Stream.of(type), UserClasses.variantsOf(type).stream())
              // The client itself drops the other fields of a whole value that reads itself.
              .filter(
                  each -> !prefix.isEmpty() || each != type || !UserClasses.isPdxSerializable(each))
              .map(FieldCopies::of)
              .toList();
      if (makers.stream().anyMatch(FieldCopies::needsAllFields)
          || (length > 0
              && (parent.field().reading() == Operand.Reading.COMPUTED
                  || Map.class.isAssignableFrom(type)))) {
        return projection.with(prefix, classes);
      }
      for (String checked : makers.stream().flatMap(maker -> maker.checked().stream()).toList()) {
        projection =
            projection.with(Stream.concat(prefix.stream(), Stream.of(checked)).toList(), classes);
      }
    }
    return projection.with(names, classes);
  }
}
