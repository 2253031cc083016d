package io.gridrdd.internal.column;

import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.FormatVersion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decodes one column of a batch of rows, a block at a time. The bytes are not trusted: damage gives
 * an error, and never a read outside them or a huge allocation. Not thread-safe.
 */
public final class Chunk {
  /**
   * The number of rows in every block except the last. It is small enough for a block's vectors to
   * fit in a processor's cache.
   */
  public static final int BLOCK_ROWS = 4096;

  public static final int MAX_ROWS = 128 * BLOCK_ROWS;

  static final int VERSION = 1;

  /** A flag: the values are byte strings, and not longs. */
  static final int BYTES = 1;

  /** A flag: the blocks hold codes, which are positions in a dictionary. */
  static final int DICTIONARY = 2;

  private final int rows;
  private final int flags;
  private final List<ByteSource> blocks = new ArrayList<>();
  private final BlockVector vector;
  private long[] longDictionary = {};
  private int dictionarySize;
  private int decodedBlock = -1;

  private Chunk(int rows, int flags) {
    if (rows < 0 || rows > MAX_ROWS || flags > (BYTES | DICTIONARY)) {
      throw ByteSource.damaged("a chunk has " + rows + " rows and the flags " + flags);
    }
    this.rows = rows;
    this.flags = flags;
    vector = new BlockVector(Math.min(rows, BLOCK_ROWS), holdsBytes());
  }

  /**
   * Opens a stored chunk, and checks that it has the given number of rows. Empty input stands for a
   * chunk in which every row is null.
   */
  public static Chunk read(ByteSource stored, int rows) {
    if (stored.remaining() == 0) {
      Chunk nulls = new Chunk(rows, 0);
      Arrays.fill(nulls.vector.nulls, true);
      nulls.vector.hasNulls = true;
      return nulls;
    }
    int length = stored.remaining() - LongEncodings.PADDING;
    ByteSource in = slice(stored, length);
    FormatVersion.check("A column's chunk", in.readUnsignedByte(), VERSION);
    Chunk chunk = new Chunk(rows, in.readUnsignedByte());
    if (in.readInt() != rows) {
      throw ByteSource.damaged("a chunk does not have the " + rows + " rows of its batch");
    }
    if ((chunk.flags & DICTIONARY) != 0) {
      chunk.readDictionary(in);
    }
    for (int block = 0; block < blocksFor(rows); block++) {
      chunk.blocks.add(slice(in, in.readInt()));
    }
    return chunk;
  }

  private static ByteSource slice(ByteSource in, int length) {
    return new ByteSource(in.array(), in.skip(length), in.position());
  }

  private void readDictionary(ByteSource in) {
    dictionarySize = in.readChar();
    if (dictionarySize == 0) {
      throw ByteSource.damaged("a dictionary is empty");
    }
    long[] entries = new long[dictionarySize];
    LongEncodings.read(in, entries, dictionarySize);
    if (holdsBytes()) {
      readStrings(in, entries, dictionarySize);
    } else {
      longDictionary = entries;
    }
  }

  private void readStrings(ByteSource in, long[] lengths, int count) {
    if (vector.offsets.length <= count) {
      vector.offsets = new int[count + 1];
    }
    vector.bytes = in.array();
    vector.offsets[0] = in.position();
    for (int i = 0; i < count; i++) {
      in.skip(lengths[i] == (int) lengths[i] ? (int) lengths[i] : -1);
      vector.offsets[i + 1] = in.position();
    }
  }

  public static int blocksFor(int rows) {
    return (rows + BLOCK_ROWS - 1) / BLOCK_ROWS;
  }

  /** Returns how many of a batch's rows are in one of its blocks. */
  public static int rowsIn(int block, int rows) {
    return Math.min(BLOCK_ROWS, rows - block * BLOCK_ROWS);
  }

  public boolean holdsBytes() {
    return (flags & BYTES) != 0;
  }

  /** Throws unless the values are of the kind that the column's type is stored as. */
  public Chunk expecting(boolean byteStrings) {
    if (!blocks.isEmpty() && byteStrings != holdsBytes()) {
      throw ByteSource.damaged("a chunk is not of its column's type");
    }
    return this;
  }

  /**
   * Returns the size of the chunk's dictionary of byte strings, or 0 if it has no such dictionary.
   * With a dictionary, a string has the same index in {@link BlockVector#values()} in every block.
   */
  public int stringDictionarySize() {
    return holdsBytes() ? dictionarySize : 0;
  }

  /**
   * Appends the dictionary's byte string with the given index to another chunk. The index must be
   * below {@link #stringDictionarySize}.
   */
  public void appendNumberedString(ChunkBuilder target, int number) {
    int start = vector.offsets[number];
    target.addBytes(vector.bytes, start, vector.offsets[number + 1] - start);
  }

  /** Decodes a block. The vector is valid until another block is asked for. */
  public BlockVector block(int block) {
    if (block != decodedBlock && !blocks.isEmpty()) {
      ByteSource stored = blocks.get(block);
      ByteSource in =
          new ByteSource(stored.array(), stored.position(), stored.position() + stored.remaining());
      int count = rowsIn(block, rows);
      readNulls(in, count);
      LongEncodings.read(in, vector.values, count);
      if (dictionarySize > 0) {
        resolveCodes(vector.values, count);
      } else if (holdsBytes()) {
        readStrings(in, vector.values, count);
        Arrays.setAll(vector.values, row -> row);
      }
      decodedBlock = block;
    }
    return vector;
  }

  private void readNulls(ByteSource in, int count) {
    boolean hadNulls = vector.hasNulls;
    vector.hasNulls = in.readBoolean();
    if (vector.hasNulls) {
      byte[] bytes = in.array();
      int start = in.skip((count + 7) / 8);
      for (int row = 0; row < count; row++) {
        vector.nulls[row] = (bytes[start + (row >> 3)] & (1 << (row & 7))) != 0;
      }
    } else if (hadNulls) {
      Arrays.fill(vector.nulls, false);
    }
  }

  private void resolveCodes(long[] codes, int count) {
    // The sign bit is set by any code that is negative or too large.
    long signs = 0;
    long last = dictionarySize - 1L;
    for (int row = 0; row < count; row++) {
      signs |= codes[row] | (last - codes[row]);
    }
    if (signs < 0) {
      throw ByteSource.damaged("a code lies outside its dictionary");
    }
    if (!holdsBytes()) {
      for (int row = 0; row < count; row++) {
        codes[row] = longDictionary[(int) codes[row]];
      }
    }
  }
}
