package io.gridrdd.internal.column;

import io.gridrdd.internal.stored.BigEndian;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.Arrays;

/**
 * Encodes one block of whole numbers in the smallest of three ways: bit-packed, as bit-packed
 * differences between neighbours, or as runs of equal numbers.
 */
final class LongEncodings {
  /** How many bytes the array must have after a block, because the decoder reads whole words. */
  static final int PADDING = Long.BYTES;

  private static final int PACKED = 0;
  private static final int DELTAS = 1;
  private static final int RUNS = 2;

  /**
   * The widest packing below 64 bits. A wider number could span nine bytes, which is more than the
   * decoder reads at once, so such a number is stored in a full 64 bits.
   */
  private static final int MAX_PACKED_BITS = 56;

  /** Runs are slower to decode, so they are used only if they are this long on average. */
  private static final int MIN_RUN_LENGTH = 8;

  private LongEncodings() {}

  /** Encodes all the numbers, of which there must be at least one. */
  static void write(long[] values, ByteSink out) {
    long[] deltas = new long[values.length - 1];
    int runs = 1;
    for (int i = 0; i < deltas.length; i++) {
      deltas[i] = values[i + 1] - values[i];
      runs += deltas[i] == 0 ? 0 : 1;
    }
    Range ofValues = Range.of(values);
    Range ofDeltas = Range.of(deltas);
    int bits = Math.min(ofValues.bits(), ofDeltas.bits());
    if (runs * MIN_RUN_LENGTH <= values.length
        && runs * (ofValues.bits() + Short.SIZE) < values.length * bits) {
      writeRuns(values, runs, out);
    } else if (deltas.length > 0 && ofDeltas.bits() < ofValues.bits()) {
      out.writeByte(DELTAS);
      out.writeLong(values[0]);
      pack(deltas, ofDeltas, out);
    } else {
      out.writeByte(PACKED);
      pack(values, ofValues, out);
    }
  }

  /** The least of some numbers, and how many bits their distances from it need. */
  private record Range(long least, int bits) {
    static Range of(long[] values) {
      long least = Long.MAX_VALUE;
      long greatest = Long.MIN_VALUE;
      for (long value : values) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
      int bits = Long.SIZE - Long.numberOfLeadingZeros(greatest - least);
      return new Range(least, bits > MAX_PACKED_BITS ? Long.SIZE : bits);
    }
  }

  private static void writeRuns(long[] values, int runs, ByteSink out) {
    long[] repeated = new long[runs];
    long[] lengths = new long[runs];
    for (int i = 0, run = -1; i < values.length; i++) {
      if (i == 0 || values[i] != values[i - 1]) {
        repeated[++run] = values[i];
      }
      lengths[run]++;
    }
    out.writeByte(RUNS);
    out.writeShort(runs);
    pack(repeated, Range.of(repeated), out);
    pack(lengths, Range.of(lengths), out);
  }

  private static void pack(long[] values, Range range, ByteSink out) {
    int bits = range.bits();
    out.writeLong(range.least());
    out.writeByte(bits);
    long word = 0;
    int free = Long.SIZE;
    for (int i = 0; bits > 0 && i < values.length; i++) {
      long distance = values[i] - range.least();
      if (bits < free) {
        free -= bits;
        word |= distance << free;
      } else {
        int overhang = bits - free;
        out.writeLong(word | (distance >>> overhang));
        free = Long.SIZE - overhang;
        word = overhang == 0 ? 0 : distance << free;
      }
    }
    if (free < Long.SIZE) {
      out.writeLong(word);
    }
  }

  /** Decodes a block of {@code count} numbers into the start of an array. */
  static void read(ByteSource in, long[] values, int count) {
    switch (in.readByte()) {
      case PACKED -> unpack(in, values, 0, count);
      case DELTAS -> {
        long value = in.readLong();
        values[0] = value;
        unpack(in, values, 1, count - 1);
        for (int i = 1; i < count; i++) {
          value += values[i];
          values[i] = value;
        }
      }
      case RUNS -> readRuns(in, values, count);
      default -> throw ByteSource.damaged("a block of numbers has an unknown encoding");
    }
  }

  private static void readRuns(ByteSource in, long[] values, int count) {
    int runs = in.readChar();
    long[] repeated = new long[runs];
    long[] lengths = new long[runs];
    unpack(in, repeated, 0, runs);
    unpack(in, lengths, 0, runs);
    int filled = 0;
    for (int run = 0; run < runs; run++) {
      if (lengths[run] < 1 || lengths[run] > count - filled) {
        throw ByteSource.damaged("a run does not fit its block");
      }
      Arrays.fill(values, filled, filled + (int) lengths[run], repeated[run]);
      filled += (int) lengths[run];
    }
    if (filled < count) {
      throw ByteSource.damaged("the runs do not fill their block");
    }
  }

  private static void unpack(ByteSource in, long[] values, int from, int count) {
    long least = in.readLong();
    int bits = in.readUnsignedByte();
    if (bits > MAX_PACKED_BITS && bits != Long.SIZE) {
      throw ByteSource.damaged("numbers are packed in " + bits + " bits");
    }
    int start = in.skip((count * bits + Long.SIZE - 1) / Long.SIZE * Long.BYTES);
    byte[] bytes = in.array();
    if (bits == 0) {
      Arrays.fill(values, from, from + count, least);
      return;
    }
    int unusedBits = Long.SIZE - bits;
    int i = 0;
    if (bits <= Byte.SIZE) {
      // Each group of eight numbers starts on a byte boundary and fits in one long, so a single
      // read decodes the whole group.
      for (int at = start; i + Byte.SIZE <= count; i += Byte.SIZE, at += bits) {
        long word = BigEndian.longAt(bytes, at);
        for (int n = 0; n < Byte.SIZE; n++) {
          values[from + i + n] = least + (word >>> unusedBits);
          word <<= bits;
        }
      }
    }
    for (int bit = i * bits; i < count; i++, bit += bits) {
      long word = BigEndian.longAt(bytes, start + (bit >>> 3));
      values[from + i] = least + ((word << (bit & 7)) >>> unusedBits);
    }
  }
}
