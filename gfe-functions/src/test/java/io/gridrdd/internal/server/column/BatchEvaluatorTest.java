package io.gridrdd.internal.server.column;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.column.BatchHead;
import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.column.ChunkBuilder;
import io.gridrdd.internal.column.ScalarBits;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.EntryFields;
import io.gridrdd.internal.condition.InList;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.Operator;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TruthValue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The filters that run on whole blocks, and the bounds, agree with the evaluator of rows. */
class BatchEvaluatorTest {
  private static final long[] EDGES = {Long.MIN_VALUE, -1, 0, 1, 2, Long.MAX_VALUE};
  private static final List<String> NAMES = List.of("a", "b");

  private static Operand.Field field(String name) {
    return new Operand.Field(
        Operand.Root.VALUE, List.of(name), ScalarType.LONG, Operand.Reading.NULLABLE, List.of());
  }

  private static Condition condition(Random random, int depth) {
    Operand.Field field = field(NAMES.get(random.nextInt(2)));
    Operator operator = Operator.values()[random.nextInt(Operator.values().length)];
    long edge = EDGES[random.nextInt(EDGES.length)];
    return switch (random.nextInt(depth == 0 ? 4 : 7)) {
      case 0 -> new Condition.IsNull(field);
      case 1 -> new Condition.Compare(field, operator, new Operand.Literal(edge));
      case 2 -> new Condition.Compare(field, operator, field("b"));
      case 3 ->
          new Condition.In(
              field,
              new Operand.Literal(
                  new InList(Arrays.asList(edge, random.nextBoolean() ? null : 2L))));
      case 4 -> new Condition.Not(condition(random, depth - 1));
      case 5 ->
          new Condition.And(List.of(condition(random, depth - 1), condition(random, depth - 1)));
      default ->
          new Condition.Or(List.of(condition(random, depth - 1), condition(random, depth - 1)));
    };
  }

  /** Draws from a few neighbouring values, so that the bounds often rule a condition out. */
  private static Long[] column(Random random, int rows) {
    int first = random.nextInt(EDGES.length);
    int count = 1 + random.nextInt(EDGES.length - first);
    int nullEvery = List.of(1, 4, Integer.MAX_VALUE, Integer.MAX_VALUE).get(random.nextInt(4));
    Long[] values = new Long[rows];
    Arrays.setAll(
        values,
        row -> random.nextInt(nullEvery) == 0 ? null : EDGES[first + random.nextInt(count)]);
    return values;
  }

  private static ChunkBuilder.Encoded encode(Long[] values) {
    ChunkBuilder builder = new ChunkBuilder();
    for (Long value : values) {
      if (value == null) {
        builder.addNull();
      } else {
        builder.addLong(value);
      }
    }
    return builder.finish();
  }

  @Test
  void aBatchSelectsTheRowsThatMatchOneByOne() {
    int ruledOut = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      int rows = seed % 20 == 0 ? Chunk.BLOCK_ROWS + 9 : 1 + random.nextInt(70);
      List<Long[]> columns = List.of(column(random, rows), column(random, rows));
      List<ChunkBuilder.Encoded> chunks = columns.stream().map(BatchEvaluatorTest::encode).toList();
      BitSet deleted = new BitSet();
      random.ints(random.nextInt(3), 0, rows).forEach(deleted::set);
      Condition condition = condition(random, 3);
      BitSet expected = new BitSet();
      for (int row : IntStream.range(0, rows).filter(row -> !deleted.get(row)).toArray()) {
        EntryFields fields = field -> columns.get(NAMES.indexOf(ScalarBits.nameOf(field)))[row];
        expected.set(row, condition.test(fields, List.of()) == TruthValue.TRUE);
      }

      List<BatchHead.StoredField> stored =
          List.of(
              new BatchHead.StoredField("a", chunks.get(0).bounds()),
              new BatchHead.StoredField("b", chunks.get(1).bounds()));
      BatchEvaluator batch =
          new BatchEvaluator(
              new BatchHead(rows, stored, deleted), chunk -> chunks.get(chunk).bytes(), condition);

      assertThat(batch.select(new BatchQuery.Fields(NAMES, Integer.MAX_VALUE, true)).positions())
          .as("seed %d", seed)
          .isEqualTo(expected);
      assertThat(batch.mayMatch() || expected.isEmpty()).as("seed %d", seed).isTrue();
      ruledOut += batch.mayMatch() ? 0 : 1;
    }
    assertThat(ruledOut).isBetween(100, 500);
  }
}
