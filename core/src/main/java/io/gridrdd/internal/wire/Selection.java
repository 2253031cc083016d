package io.gridrdd.internal.wire;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.ConditionCodec;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which entries a scan selects, and what it sends back for them.
 *
 * @param parameterSets for a lookup, the values of the condition's parameters for each element;
 *     otherwise empty
 */
public record Selection(
    Condition condition, List<List<@Nullable Object>> parameterSets, ScanOutput output) {
  public Selection(Condition condition, ScanOutput output) {
    this(condition, List.of(), output);
  }

  static Selection read(ByteSource in) {
    return new Selection(
        ConditionCodec.read(in), in.readList(() -> readParameters(in)), ScanOutput.read(in));
  }

  private static List<@Nullable Object> readParameters(ByteSource in) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int left = in.checkCount(in.readLength(), 2); left > 0; left--) {
      values.add(ConditionCodec.readValue(in));
    }
    return values;
  }

  void write(ByteSink out) {
    ConditionCodec.write(condition, out);
    out.writeList(
        parameterSets, set -> out.writeList(set, value -> ConditionCodec.writeValue(value, out)));
    output.write(out);
  }
}
