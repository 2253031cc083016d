package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import java.util.List;

/**
 * Merges the types of the selected values, for {@link ScanOutput.InferTypes}. It needs no rollback,
 * because merging the same value twice changes nothing.
 */
final class InferTypesOutput extends RowOutput {
  private final TypeNode seen = new TypeNode();

  InferTypesOutput(ScanOutput.InferTypes request, PageTypes types, ByteSink out) {
    super(new ScanOutput.Rows(true, Projection.WHOLE, request.maxPerBucket()), types, out);
  }

  @Override
  boolean add(StoredEntry entry, TruthValue truth, List<Integer> matches) {
    try {
      seen.add(entry.root());
      return true;
    } catch (OpaqueValueReader.Unreadable needsItsClass) {
      return super.add(entry, TruthValue.UNDECIDED, matches);
    }
  }

  @Override
  void flush() {
    ByteSink node = new ByteSink();
    seen.write(node);
    writeResult(ScalarWriter.toBytes(node.toBytes()), 1);
  }
}
