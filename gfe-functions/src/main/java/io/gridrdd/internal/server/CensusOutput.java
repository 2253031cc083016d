package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.Truth;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ForeignReader;
import io.gridrdd.internal.stored.PlainValues;
import io.gridrdd.internal.wire.Output;
import io.gridrdd.internal.wire.Projection;
import java.util.List;

/**
 * Merges the types of the selected values, for {@link Output.Census}. Seeing one twice does no
 * harm.
 */
final class CensusOutput extends RowOutput {
  private final TypeNode seen = new TypeNode();

  CensusOutput(Output.Census census, PageTypes types, ByteSink out) {
    super(new Output.Rows(true, Projection.WHOLE, census.mostPerBucket()), types, out);
  }

  @Override
  boolean add(StoredEntry entry, Truth truth, List<Integer> matches) {
    try {
      seen.add(entry.root());
      return true;
    } catch (ForeignReader.Unreadable needsItsClass) {
      return super.add(entry, Truth.UNDECIDED, matches);
    }
  }

  @Override
  void flush() {
    ByteSink node = new ByteSink();
    seen.write(node);
    writeResult(PlainValues.toBytes(node.toBytes()), 1);
  }
}
