package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.Aggregate;
import io.gridrdd.internal.condition.EntryFields;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.wire.ScanOutput;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Aggregates the selected entries of each slice, for {@link ScanOutput.PartialAggregate}. */
final class PartialAggregateOutput extends RowOutput {
  private static final int BYTES_PER_COLUMN = 48;

  private final ScanOutput.PartialAggregate request;
  private final Map<Object, Group> groups = new HashMap<>();
  private final @Nullable Object[] key;
  private final @Nullable Object[] inputs;
  private int heldBytes;

  private final class Group {
    final @Nullable Object[] fields = key.clone();
    final Aggregate.State[] states =
        request.aggregates().stream().map(Aggregate::start).toArray(Aggregate.State[]::new);
  }

  PartialAggregateOutput(ScanOutput.PartialAggregate request, PageTypes types, ByteSink out) {
    super(WHOLE_ENTRIES, types, out);
    this.request = request;
    key = new Object[request.groupBy().size()];
    inputs = new Object[request.aggregates().size()];
  }

  @Override
  boolean add(StoredEntry entry, TruthValue truth, List<Integer> matches) {
    if (truth == TruthValue.UNDECIDED || !read(entry)) {
      return super.add(entry, TruthValue.UNDECIDED, matches);
    }
    // Keys that are equal in SQL, such as 1.0 and 1.00, may form separate groups here. That is
    // safe, because Spark merges them.
    Object id = key.length == 1 && key[0] != null ? key[0] : Arrays.asList(key.clone());
    Group group = groups.get(id);
    for (int i = 0; group != null && i < inputs.length; i++) {
      if (!group.states[i].hasRoomFor(inputs[i])) {
        write(group);
        group = null;
      }
    }
    if (group == null) {
      group = new Group();
      groups.put(id, group);
      heldBytes +=
          BYTES_PER_COLUMN * (key.length + inputs.length)
              + Stream.of(key)
                  .mapToInt(field -> field instanceof String text ? text.length() : 0)
                  .sum();
    }
    for (int i = 0; i < inputs.length; i++) {
      group.states[i].add(inputs[i]);
    }
    return true;
  }

  private boolean read(StoredEntry entry) {
    boolean isDecided = true;
    for (int i = 0; i < key.length; i++) {
      key[i] = entry.get(request.groupBy().get(i));
      isDecided &= key[i] != EntryFields.UNDECIDED;
    }
    for (int i = 0; i < inputs.length; i++) {
      Operand.Field field = request.aggregates().get(i).field();
      inputs[i] = field == null ? null : entry.get(field);
      isDecided &= inputs[i] != EntryFields.UNDECIDED;
    }
    return isDecided;
  }

  private void write(Group group) {
    ByteSink row = new ByteSink();
    row.writeByte(DsCode.ARRAY_LIST);
    row.writeLength(group.fields.length + group.states.length);
    Stream.concat(Stream.of(group.fields), Stream.of(group.states).map(Aggregate.State::result))
        .forEach(value -> ScalarWriter.write(value, row));
    writeResult(row.toBytes(), 1);
  }

  @Override
  int size() {
    return super.size() + heldBytes;
  }

  @Override
  void commit() {
    groups.values().forEach(this::write);
    super.commit();
    rollBack();
  }

  @Override
  void rollBack() {
    super.rollBack();
    groups.clear();
    heldBytes = 0;
  }
}
