package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PdxFrame;
import io.gridrdd.internal.stored.PdxRecord;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the selected entries by type, for {@link ScanOutput.CountByType}. */
final class CountByTypeOutput extends RowOutput {
  /** The counts, keyed by the header of a value, which is enough to identify its class. */
  private final Map<ByteBuffer, long[]> counts = new HashMap<>();

  private byte[] lastHeader = {};
  private long[] lastCount = {0};

  CountByTypeOutput(ScanOutput.CountByType request, PageTypes types, ByteSink out) {
    super(new ScanOutput.Rows(request.withKeys(), Projection.WHOLE), types, out);
  }

  @Override
  boolean add(StoredEntry entry, TruthValue truth, List<Integer> matches) {
    byte[] value = entry.value();
    boolean isSameType =
        entry.isPdx()
            && lastHeader.length == PdxRecord.HEADER_BYTES
            && lastHeader[0] == DsCode.PDX
            && PdxRecord.typeIdAt(value, 0) == PdxRecord.typeIdAt(lastHeader, 0);
    byte[] header = isSameType ? lastHeader : headerOf(value);
    if (header == null || truth == TruthValue.UNDECIDED) {
      return super.add(entry, truth, matches);
    }
    if (!isSameType) {
      lastHeader = header;
      lastCount = counts.computeIfAbsent(ByteBuffer.wrap(header), unused -> new long[1]);
    }
    lastCount[0]++;
    return true;
  }

  private static byte @Nullable [] headerOf(byte[] value) {
    if (value[0] == DsCode.PDX) {
      ByteSink empty = new ByteSink(PdxRecord.HEADER_BYTES);
      new PdxFrame(empty, 0).finish(PdxRecord.typeIdAt(value, 0));
      return empty.toBytes();
    }
    if (value[0] == DsCode.DATA_SERIALIZABLE) {
      ByteSource name = new ByteSource(value, 2, value.length);
      name.readString();
      return Arrays.copyOf(value, name.position());
    }
    return DsCode.isLeaf(value[0]) ? new byte[] {value[0]} : null;
  }

  @Override
  @SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
  void commit() {
    counts.forEach((header, count) -> writeResult(header.array(), count[0]));
    super.commit();
    rollBack();
  }

  @Override
  void rollBack() {
    super.rollBack();
    counts.clear();
    lastHeader = new byte[0];
  }
}
