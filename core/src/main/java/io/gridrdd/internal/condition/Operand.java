package io.gridrdd.internal.condition;

import io.gridrdd.internal.stored.PdxShape;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side of a comparison. */
public sealed interface Operand extends Serializable {
  /** Returns the operand's value for a row, which may be null or {@link EntryFields#UNDECIDED}. */
  @Nullable Object valueIn(EntryFields row, List<@Nullable Object> parameters);

  /** A constant: a scalar, an {@link InList} or a {@link LikePattern}. */
  record Literal(@Nullable Object value) implements Operand {
    @Override
    public @Nullable Object valueIn(EntryFields row, List<@Nullable Object> parameters) {
      return value;
    }
  }

  /** A placeholder for a value that differs for each element of the RDD in a lookup. */
  record Parameter(int index) implements Operand {
    @Override
    public @Nullable Object valueIn(EntryFields row, List<@Nullable Object> parameters) {
      return index >= 0 && index < parameters.size()
          ? parameters.get(index)
          : EntryFields.UNDECIDED;
    }
  }

  /**
   * A field of an entry's key or value, with what is needed to read it as the client would.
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
      boolean ignoresCase,
      Trust trust)
      implements Operand {
    public Field(
        Root root,
        List<Object> path,
        ScalarType type,
        Reading reading,
        List<String> enumNames,
        Precision precision,
        boolean ignoresCase) {
      this(root, path, type, reading, enumNames, precision, ignoresCase, Trust.FULL);
    }

    public Field(
        Root root, List<Object> path, ScalarType type, Reading reading, List<String> enumNames) {
      this(root, path, type, reading, enumNames, Precision.UNLIMITED, false);
    }

    @Override
    public @Nullable Object valueIn(EntryFields row, List<@Nullable Object> parameters) {
      return row.get(this);
    }
  }

  /**
   * How far a server may rely on stored fields where the client's objects have code of their own.
   *
   * @param classes for each step of the path, the only Java class that a server may read that step
   *     from, or an empty name if it may read any. Steps past the end of the list are free too
   */
  record Trust(List<String> classes, Indexing indexing) implements Serializable {
    public static final Trust FULL = new Trust(List.of(), Indexing.EXACT);

    public boolean allows(int step, PdxShape shape) {
      return step >= classes.size()
          || classes.get(step).isEmpty()
          || !shape.hasDomainClass()
          || shape.isJson()
          || classes.get(step).equals(shape.className());
    }
  }

  /** What a Geode index on a field's name is known to hold. */
  enum Indexing {
    EXACT,
    /** A subclass may store the field under another name, which the index files as missing. */
    WITH_MISSING,
    /** The index may hold what a getter has computed. */
    NONE
  }

  /** Whether a path starts from the entry's key or from its value. */
  enum Root {
    KEY,
    VALUE
  }

  /**
   * How the value of a field in the mapped object follows from the stored value. This tells a
   * server when it can evaluate a condition without having the class.
   */
  enum Reading {
    /** The stored value is used, and a field that is absent reads as null. */
    NULLABLE,
    /**
     * The field is a primitive. An absent field reads as zero, and a stored null cannot be mapped.
     */
    PRIMITIVE,
    /**
     * The class's own code copies a stored value unchanged, but may replace an absent or null one.
     */
    COPIED,
    /** The class's own code computes the value, so only an executor can know it. */
    COMPUTED
  }
}
