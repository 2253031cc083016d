package io.gridrdd.internal.condition;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side of a comparison. */
public sealed interface Operand extends Serializable {
  /** The operand's value for a row: null, a value, or {@link EntryFields#UNDECIDED}. */
  @Nullable Object valueIn(EntryFields row, List<@Nullable Object> parameters);

  /** A plain value, a {@link InList} or a {@link LikePattern}. */
  record Literal(@Nullable Object value) implements Operand {
    @Override
    public @Nullable Object valueIn(EntryFields row, List<@Nullable Object> parameters) {
      return value;
    }
  }

  /** A value that differs for each element of a lookup. */
  record Parameter(int index) implements Operand {
    @Override
    public @Nullable Object valueIn(EntryFields row, List<@Nullable Object> parameters) {
      return index >= 0 && index < parameters.size()
          ? parameters.get(index)
          : EntryFields.UNDECIDED;
    }
  }

  /**
   * A place in an entry.
   *
   * @param path field names, map keys and list positions, from the key or the value inwards
   * @param enumNames the constants in order, if the field holds an enum
   * @param ignoresCase whether a name may be stored in another letter case, as in Spark SQL
   */
  record Field(
      Root root,
      List<Object> path,
      ScalarType type,
      Reading reading,
      List<String> enumNames,
      Precision precision,
      boolean ignoresCase)
      implements Operand {
    public Field(
        Root root, List<Object> path, ScalarType kind, Reading reading, List<String> enumNames) {
      this(root, path, kind, reading, enumNames, Precision.UNLIMITED, false);
    }

    @Override
    public @Nullable Object valueIn(EntryFields row, List<@Nullable Object> parameters) {
      return row.get(this);
    }
  }

  /** The half of an entry that a path starts from. */
  enum Root {
    KEY,
    VALUE
  }

  /** How the mapped object's field follows from the stored one. */
  enum Reading {
    /** Null where absent. */
    NULLABLE,
    /** Zero where absent, and not mappable where null. */
    PRIMITIVE,
    /** The class's own code copies a stored value, and decides what an absent or null one is. */
    COPIED,
    /** Only the class's own code knows. */
    COMPUTED
  }
}
