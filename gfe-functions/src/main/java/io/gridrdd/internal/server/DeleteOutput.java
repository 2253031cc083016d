package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.Truth;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.PlainValues;
import io.gridrdd.internal.wire.Swap;
import java.util.List;

/**
 * Removes the selected entries, for {@link Output.Delete}. Reading a slice again finds them gone.
 */
final class DeleteOutput extends RowOutput {
  private final RegionStore region;
  private long removed;

  DeleteOutput(RegionStore region, PageTypes types, ByteSink out) {
    super(WHOLE_ENTRIES, types, out);
    this.region = region;
  }

  @Override
  boolean add(StoredEntry entry, Truth truth, List<Integer> matches) {
    if (truth == Truth.UNDECIDED) {
      return super.add(entry, truth, matches);
    }
    boolean isRemoved = region.swap(entry.key(), Swap.ifStill(entry.value()), null);
    removed += isRemoved ? 1 : 0;
    return isRemoved;
  }

  @Override
  void flush() {
    writeResult(PlainValues.toBytes(null), removed);
  }
}
