package io.gridrdd.internal.mapping;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.stored.Limits;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the objects that an {@link ObjectWriter} is inside. It searches them for a cycle only when
 * the depth limit is reached, so ordinary values pay nothing for the search.
 */
final class NestingTracker {
  /** Unwinds the writer to the outermost object of a cycle, which it then Java-serializes. */
  static final class CycleFound extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final int level;

    CycleFound(int level) {
      super(null, null, false, false);
      this.level = level;
    }

    /** Returns what {@link NestingTracker#enter} returned for that object. */
    int level() {
      return level;
    }
  }

  /** The objects that are being written, outermost first. */
  private final @Nullable Object[] enclosing = new Object[Limits.OBJECT_DEPTH + 1];

  private int depth;

  int depth() {
    return depth;
  }

  /**
   * Records that the writer is starting on an object, and returns its level, from 0.
   *
   * @throws CycleFound if the depth limit is reached because objects refer to each other
   * @throws GridDataException if it is reached without a cycle
   */
  int enter(Object value) {
    if (depth >= Limits.OBJECT_DEPTH) {
      throw tooDeep(value);
    }
    enclosing[depth] = value;
    return depth++;
  }

  void leave() {
    enclosing[--depth] = null;
  }

  /** Counts a PDX array field toward the depth limit. Its items are checked as they are entered. */
  void enterArrayField() {
    depth++;
  }

  void leaveArrayField() {
    depth--;
  }

  private RuntimeException tooDeep(Object value) {
    List<@Nullable Object> objects = Arrays.asList(enclosing);
    for (int level = 0; level < objects.size(); level++) {
      Object first = objects.get(level);
      if (first != null && objects.stream().skip(level + 1L).anyMatch(later -> later == first)) {
        return new CycleFound(level);
      }
    }
    return new GridDataException(
        String.format(
            "Cannot store a %s: its objects nest more than %s deep. Store it flatter.",
            value.getClass().getName(), Limits.OBJECT_DEPTH));
  }
}
