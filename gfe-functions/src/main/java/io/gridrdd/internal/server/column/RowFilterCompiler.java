package io.gridrdd.internal.server.column;

import io.gridrdd.internal.column.BlockVector;
import io.gridrdd.internal.column.Bounds;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.column.ScalarBits;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.InList;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.TruthValue;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a condition into a {@link RowFilter} for one batch. Comparisons of values that are
 * stored as longs get specialized loops over the decoded blocks. A test that has no such loop falls
 * back to {@link Condition#test}, which runs once for each distinct string if the chunk has a
 * dictionary, and otherwise once for each row.
 */
record RowFilterCompiler(StoredBatch batch) {
  private static final RowFilter ALL = (block, rows, count) -> count;
  private static final RowFilter NONE = (block, rows, count) -> 0;

  /**
   * Returns a filter that keeps the rows for which the condition evaluates to {@code wanted}. A row
   * for which the condition is SQL's unknown is dropped in either case.
   */
  RowFilter where(boolean wanted, Condition condition) {
    if (condition instanceof Condition.Not not) {
      return where(!wanted, not.child());
    }
    if (condition instanceof Condition.And and) {
      return combine(wanted, and.children(), wanted);
    }
    if (condition instanceof Condition.Or or) {
      return combine(wanted, or.children(), !wanted);
    }
    if (!new BoundsCheck(batch).mayBe(wanted, condition)) {
      return NONE;
    }
    if (condition instanceof Condition.IsNull isNull
        && isNull.operand() instanceof Operand.Field field) {
      return byNullness(field, wanted);
    }
    RowFilter fast =
        condition instanceof Condition.Compare compare
            ? comparing(compare, wanted)
            : condition instanceof Condition.In in && wanted ? among(in) : null;
    return fast != null ? fast : evaluating(condition, wanted);
  }

  private RowFilter combine(boolean wanted, List<Condition> parts, boolean needsAll) {
    RowFilter[] filters = parts.stream().map(part -> where(wanted, part)).toArray(RowFilter[]::new);
    return needsAll ? allOf(filters) : anyOf(filters);
  }

  private static RowFilter allOf(RowFilter... filters) {
    return (block, rows, count) -> {
      int left = count;
      for (int i = 0; i < filters.length && left > 0; i++) {
        left = filters[i].keep(block, rows, left);
      }
      return left;
    };
  }

  private RowFilter anyOf(RowFilter[] filters) {
    int[] copy = new int[batch.blockCapacity()];
    boolean[] passes = new boolean[copy.length];
    return (block, rows, count) -> {
      Arrays.fill(passes, false);
      for (RowFilter filter : filters) {
        System.arraycopy(rows, 0, copy, 0, count);
        for (int i = filter.keep(block, copy, count) - 1; i >= 0; i--) {
          passes[copy[i]] = true;
        }
      }
      return keepFlagged(passes, true, rows, count);
    };
  }

  private static int keepFlagged(boolean[] flags, boolean wanted, int[] rows, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      rows[kept] = row;
      kept += flags[row] == wanted ? 1 : 0;
    }
    return kept;
  }

  private RowFilter byNullness(Operand.Field field, boolean keepsNulls) {
    if (batch.boundsOf(field).nulls() == (keepsNulls ? batch.rows() : 0)) {
      return ALL;
    }
    Chunk chunk = batch.chunk(field);
    return (block, rows, count) -> keepFlagged(chunk.block(block).nulls(), keepsNulls, rows, count);
  }

  private @Nullable RowFilter comparing(Condition.Compare compare, boolean wanted) {
    if (!(compare.left() instanceof Operand.Field field) || ScalarBits.isBytes(field)) {
      return null;
    }
    TruthValue truth = wanted ? TruthValue.TRUE : TruthValue.FALSE;
    boolean[] byOrder = new boolean[3];
    for (int order = -1; order <= 1; order++) {
      byOrder[order + 1] = compare.operator().holdsFor(order) == truth;
    }
    if (compare.right() instanceof Operand.Field other) {
      boolean areHeldAlike =
          field.type() == other.type()
              && field.precision().equals(other.precision())
              && !ScalarBits.isFloating(field.type());
      return areHeldAlike ? comparingFields(field, other, byOrder) : null;
    }
    Long held =
        compare.right() instanceof Operand.Literal literal && literal.value() != null
            ? ScalarBits.toLong(field, literal.value())
            : null;
    if (held == null) {
      return null;
    }
    // low to high are the stored longs that equal the literal. A floating-point zero has two,
    // because -0.0 is stored as -1 and 0.0 as 0.
    boolean isZero = ScalarBits.isFloating(field.type()) && (held == 0 || held == -1);
    long low = isZero ? -1 : held;
    long high = isZero ? 0 : held;
    // Every operator becomes a test against one range that includes low to high. The filter keeps
    // the values inside the range if equal values pass, and otherwise those outside it.
    boolean inside = byOrder[1];
    return allOf(
        byNullness(field, false),
        byRange(
            field,
            byOrder[0] == inside ? Long.MIN_VALUE : low,
            byOrder[2] == inside ? Long.MAX_VALUE : high,
            inside));
  }

  private RowFilter byRange(Operand.Field field, long low, long high, boolean inside) {
    Bounds bounds = batch.boundsOf(field);
    if (bounds.min() instanceof Long min
        && bounds.max() instanceof Long max
        && (inside ? low <= min && max <= high : max < low || high < min)) {
      return ALL;
    }
    Chunk chunk = batch.chunk(field);
    // The values outside a range also form one range, which wraps around from Long.MAX_VALUE to
    // Long.MIN_VALUE. So the same loop handles both cases.
    long first = inside ? low : high + 1;
    long span = (inside ? high : low - 1) - first;
    return (block, rows, count) ->
        keepInRange(chunk.block(block).values(), first, span, rows, count);
  }

  /**
   * Keeps the rows whose value is from {@code first} to {@code first + span}, where {@code span} is
   * unsigned. The loop does not branch on the values, because the processor could not predict such
   * a branch.
   */
  private static int keepInRange(long[] values, long first, long span, int[] rows, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      long distance = values[row] - first;
      // 1 if distance exceeds span as an unsigned number, and otherwise 0. This is the borrow bit
      // of the subtraction span - distance.
      long isBeyond = ((~span & distance) | ((~span | distance) & (span - distance))) >>> 63;
      rows[kept] = row;
      kept += 1 - (int) isBeyond;
    }
    return kept;
  }

  private RowFilter comparingFields(Operand.Field left, Operand.Field right, boolean[] byOrder) {
    Chunk leftChunk = batch.chunk(left);
    Chunk rightChunk = batch.chunk(right);
    return allOf(
        byNullness(left, false),
        byNullness(right, false),
        (block, rows, count) -> {
          long[] leftValues = leftChunk.block(block).values();
          long[] rightValues = rightChunk.block(block).values();
          int kept = 0;
          for (int i = 0; i < count; i++) {
            int row = rows[i];
            rows[kept] = row;
            int order = Integer.signum(Long.compare(leftValues[row], rightValues[row]));
            kept += byOrder[order + 1] ? 1 : 0;
          }
          return kept;
        });
  }

  private @Nullable RowFilter among(Condition.In in) {
    if (!(in.operand() instanceof Operand.Field field
        && field.type().isIntegral()
        && in.list() instanceof Operand.Literal literal
        && literal.value() instanceof InList list)) {
      return null;
    }
    long[] sorted =
        list.values().stream()
            .filter(Long.class::isInstance)
            .mapToLong(Long.class::cast)
            .sorted()
            .toArray();
    Chunk chunk = batch.chunk(field);
    return allOf(
        byNullness(field, false),
        (block, rows, count) -> {
          long[] values = chunk.block(block).values();
          int kept = 0;
          for (int i = 0; i < count; i++) {
            int row = rows[i];
            rows[kept] = row;
            kept += Arrays.binarySearch(sorted, values[row]) >= 0 ? 1 : 0;
          }
          return kept;
        });
  }

  private RowFilter evaluating(Condition test, boolean wanted) {
    TruthValue truth = wanted ? TruthValue.TRUE : TruthValue.FALSE;
    Operand.Field field = onlyFieldOf(test);
    if (field == null || batch.chunk(field).stringDictionarySize() == 0) {
      return (block, rows, count) -> {
        int kept = 0;
        for (int i = 0; i < count; i++) {
          int row = rows[i];
          rows[kept] = row;
          kept += evaluate(test, block, row) == truth ? 1 : 0;
        }
        return kept;
      };
    }
    Chunk chunk = batch.chunk(field);
    int nullCode = chunk.stringDictionarySize();
    // The cached result for each dictionary code, and for null in the last element: 1 if the value
    // passes, 0 if it does not, and -1 until it is tested.
    int[] verdicts = new int[nullCode + 1];
    Arrays.fill(verdicts, -1);
    return (block, rows, count) -> {
      BlockVector vector = chunk.block(block);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int row = rows[i];
        int code = vector.nulls()[row] ? nullCode : (int) vector.values()[row];
        if (verdicts[code] < 0) {
          verdicts[code] = evaluate(test, block, row) == truth ? 1 : 0;
        }
        rows[kept] = row;
        kept += verdicts[code];
      }
      return kept;
    };
  }

  private static Operand.@Nullable Field onlyFieldOf(Condition test) {
    List<Operand> sides = List.of();
    if (test instanceof Condition.Compare compare) {
      sides = List.of(compare.left(), compare.right());
    } else if (test instanceof Condition.In in) {
      sides = List.of(in.operand(), in.list());
    } else if (test instanceof Condition.Like like) {
      sides = List.of(like.operand(), like.pattern());
    }
    return !sides.isEmpty()
            && sides.get(0) instanceof Operand.Field field
            && sides.get(1) instanceof Operand.Literal
        ? field
        : null;
  }

  private TruthValue evaluate(Condition test, int block, int row) {
    return test.test(
        field -> {
          Object held = batch.chunk(field).block(block).get(row);
          return held == null ? null : ScalarBits.toJava(field, held);
        },
        List.of());
  }
}
