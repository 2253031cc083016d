package io.gridrdd.internal.wire;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a value that a scan needs: either the whole value, or some fields, each with a
 * projection of its own.
 *
 * @param onlyClass if not empty, an object of any other Java class is needed whole, because its own
 *     code may make one field of the others
 */
public record Projection(boolean isWhole, Map<String, Projection> fields, String onlyClass)
    implements Serializable {
  public static final Projection WHOLE = new Projection(true, Map.of());
  public static final Projection NOTHING = new Projection(false, Map.of());

  public Projection(boolean isWhole, Map<String, Projection> fields) {
    this(isWhole, fields, "");
  }

  /** Returns a projection that also includes the whole of the field at a path. */
  public Projection with(List<String> path) {
    return with(path, Collections.nCopies(path.size(), ""));
  }

  /** Adds a path, with the {@link #onlyClass} of the object from which each step is taken. */
  public Projection with(List<String> path, List<String> classes) {
    if (isWhole || path.isEmpty()) {
      return WHOLE;
    }
    Map<String, Projection> more = new HashMap<>(fields);
    more.put(
        path.get(0),
        fields
            .getOrDefault(path.get(0), NOTHING)
            .with(path.subList(1, path.size()), classes.subList(1, classes.size())));
    return new Projection(false, more, classes.get(0).isEmpty() ? onlyClass : classes.get(0));
  }

  /** Returns what is needed of an object of a Java class. */
  public Projection ofClass(String className) {
    return onlyClass.isEmpty() || onlyClass.equals(className) ? this : WHOLE;
  }

  /** Returns the path of each field that is included whole. */
  public List<List<String>> paths() {
    return isWhole
        ? List.of(List.of())
        : fields.entrySet().stream()
            .flatMap(
                field ->
                    field.getValue().paths().stream()
                        .map(
                            rest ->
                                Stream.concat(Stream.of(field.getKey()), rest.stream()).toList()))
            .toList();
  }

  /** Returns whether the two have a part in common. Names match in any letter case. */
  public boolean overlaps(Projection other) {
    if (isWhole || other.isWhole) {
      return !equals(NOTHING) && !other.equals(NOTHING);
    }
    return fields.entrySet().stream()
        .anyMatch(
            field -> {
              Projection within = other.ofAnyCase(field.getKey());
              return within != null && within.overlaps(field.getValue());
            });
  }

  /** Returns the projection of a field, or null if the field is not needed. */
  public @Nullable Projection of(String field) {
    return isWhole ? WHOLE : fields.get(field);
  }

  /**
   * Returns the projection of a field, or null if it is not needed. A field that is asked for only
   * in another letter case is kept whole, because Spark SQL may ignore case.
   */
  public @Nullable Projection ofAnyCase(String field) {
    Projection exact = of(field);
    return exact == null && fields.keySet().stream().anyMatch(field::equalsIgnoreCase)
        ? WHOLE
        : exact;
  }
}
