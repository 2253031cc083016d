package io.gridrdd.internal.write;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.WriteRequest;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A batch of entries in their stored form, ready to be sent.
 *
 * @param ends two offsets into {@code bytes} for each entry: the end of its key, and the end of the
 *     whole entry
 * @param buckets each entry's bucket, or -1 where only a server can compute it
 * @param types the PDX types that the entries use
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record EncodedBatch(ByteSink bytes, int[] ends, int[] buckets, TypeTable types) {
  static EncodedBatch of(byte[] serialized) {
    ByteSource in = new ByteSource(serialized);
    byte[] entries = in.readSized();
    ByteSink bytes = new ByteSink(entries.length);
    bytes.write(entries);
    return new EncodedBatch(bytes, readInts(in), readInts(in), TypeTable.read(in));
  }

  private static int[] readInts(ByteSource in) {
    return IntStream.generate(in::readInt).limit(in.readLength()).toArray();
  }

  byte[] toBytes() {
    ByteSink out = new ByteSink();
    out.writeSized(bytes.toBytes());
    for (int[] numbers : List.of(ends, buckets)) {
      out.writeLength(numbers.length);
      IntStream.of(numbers).forEach(out::writeInt);
    }
    types.write(out);
    return out.toBytes();
  }

  int rows() {
    return buckets.length;
  }

  List<WriteRequest.Entry> entries() {
    return IntStream.range(0, rows())
        .mapToObj(
            i ->
                new WriteRequest.Entry(
                    bytes.array(), i == 0 ? 0 : ends[2 * i - 1], ends[2 * i], ends[2 * i + 1]))
        .toList();
  }
}
