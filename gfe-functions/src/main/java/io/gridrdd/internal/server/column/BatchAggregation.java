package io.gridrdd.internal.server.column;

import io.gridrdd.internal.column.BatchQuery;
import io.gridrdd.internal.column.BatchResult;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.column.ChunkBuilder;
import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.stored.ByteSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Computes the partial aggregates of one batch, for Spark to merge. A <em>measure</em> is one
 * aggregate of the query, such as a SUM. Not thread-safe.
 */
final class BatchAggregation {
  private final BatchQuery.Groups query;
  private final Grouping grouping;
  private final int[] groups;

  /**
   * The {@link NonNullRows} of the measures, keyed by those fields of a measure that have nulls in
   * this batch. Measures with the same such fields skip the same rows, and so share one instance.
   */
  private final Map<Set<Operand.Field>, NonNullRows> inputsByNullableFields = new HashMap<>();

  private final NonNullRows allRows;
  private final List<Output> outputs = new ArrayList<>();

  /**
   * The state of one measure. A COUNT has no accumulator, because {@code inputs} already counts its
   * rows.
   */
  private record Output(NonNullRows inputs, @Nullable Accumulator accumulator) {}

  /**
   * Drops the rows that have a null in any of the {@code nullable} columns. It counts the remaining
   * rows by group, and passes them to its accumulators.
   */
  private static final class NonNullRows {
    private final List<Chunk> nullable;
    private final List<Accumulator> accumulators = new ArrayList<>();
    private long[] counts = {};

    NonNullRows(List<Chunk> nullable) {
      this.nullable = nullable;
    }

    void add(int block, int[] allRows, int[] allGroups, int allCount, int groupCount) {
      int[] rows = nullable.isEmpty() ? allRows : allRows.clone();
      int[] groups = nullable.isEmpty() ? allGroups : allGroups.clone();
      int count = allCount;
      for (Chunk chunk : nullable) {
        boolean[] nulls = chunk.block(block).nulls();
        int kept = 0;
        for (int i = 0; i < count; i++) {
          rows[kept] = rows[i];
          groups[kept] = groups[i];
          kept += nulls[rows[i]] ? 0 : 1;
        }
        count = kept;
      }
      counts = Accumulator.withRoom(counts, groupCount);
      if (accumulators.isEmpty()) {
        Accumulator.countRows(groups, count, counts);
        return;
      }
      accumulators.get(0).addAndCount(block, rows, groups, count, counts);
      for (Accumulator accumulator : accumulators.subList(1, accumulators.size())) {
        accumulator.add(block, rows, groups, count, groupCount);
      }
    }
  }

  BatchAggregation(BatchQuery.Groups query, StoredBatch batch) {
    this.query = query;
    grouping = Grouping.by(query.groupBy(), batch);
    groups = new int[batch.blockCapacity()];
    allRows = inputsFor(Set.of(), batch);
    for (BatchQuery.Measure measure : query.measures()) {
      NonNullRows inputs =
          inputsFor(
              FormulaValues.fieldsOf(measure.input())
                  .filter(field -> batch.boundsOf(field).nulls() > 0)
                  .collect(Collectors.toSet()),
              batch);
      Accumulator accumulator =
          measure.function() == Aggregate.Function.COUNT ? null : Accumulator.of(measure, batch);
      if (accumulator != null) {
        inputs.accumulators.add(accumulator);
      }
      outputs.add(new Output(inputs, accumulator));
    }
  }

  private NonNullRows inputsFor(Set<Operand.Field> nullable, StoredBatch batch) {
    return inputsByNullableFields.computeIfAbsent(
        nullable, unused -> new NonNullRows(nullable.stream().map(batch::chunk).toList()));
  }

  void add(int block, int[] rows, int count) {
    grouping.assign(block, rows, count, groups);
    for (NonNullRows inputs : inputsByNullableFields.values()) {
      inputs.add(block, rows, groups, count, grouping.size());
    }
  }

  /**
   * Returns one result row for each group, or several for a group whose sum is sent in parts. The
   * result never has more rows than were added.
   */
  BatchResult finish() {
    int keys = query.groupBy().size();
    List<ChunkBuilder> chunks =
        Stream.generate(ChunkBuilder::new).limit(keys + outputs.size()).toList();
    int rows = 0;
    for (int group = 0; group < allRows.counts.length; group++) {
      if (allRows.counts[group] > 0) {
        rows += append(group, chunks.subList(0, keys), chunks.subList(keys, chunks.size()));
      }
    }
    return new BatchResult(
        rows,
        null,
        null,
        chunks.stream().map(chunk -> new ByteSource(chunk.finish().bytes())).toList());
  }

  private int append(int group, List<ChunkBuilder> keys, List<ChunkBuilder> measures) {
    int[] parts = new int[outputs.size()];
    int rows = 1;
    for (int i = 0; i < parts.length; i++) {
      Accumulator accumulator = outputs.get(i).accumulator();
      parts[i] =
          accumulator == null || outputs.get(i).inputs().counts[group] == 0
              ? 0
              : accumulator.partsOf(group);
      rows = Math.max(rows, parts[i]);
    }
    if (rows > allRows.counts[group]) {
      throw ByteSource.damaged("a value has more digits than its column");
    }
    for (int row = 0; row < rows; row++) {
      grouping.appendKey(group, keys);
      for (int i = 0; i < parts.length; i++) {
        Output output = outputs.get(i);
        if (output.accumulator() == null) {
          measures.get(i).addLong(row == 0 ? output.inputs().counts[group] : 0);
        } else if (row < parts[i]) {
          output.accumulator().appendPart(group, measures.get(i));
        } else {
          measures.get(i).addNull();
        }
      }
    }
    return rows;
  }
}
