package io.gridrdd.internal.column;

import java.io.Serializable;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Identifies a batch, and builds the keys of its head and its chunks. Each key starts with the
 * bucket's number, so all the entries of a batch are on the same server.
 *
 * @param write the id of the write that made the batch
 * @param number a random number that tells apart the batches of that write
 */
public record BatchId(int bucket, long write, long number) implements Serializable {
  private static final HexFormat HEX = HexFormat.of();
  private static final Pattern KEY =
      Pattern.compile("(\\d{1,9})\\|([0-9a-f]{16})\\|([0-9a-f]{16})\\|(?:c\\d+|h([0-9a-f]{16}))");

  /**
   * The parts of the key of a head or a chunk.
   *
   * @param write the id of the write that stored the entry
   */
  public record Key(BatchId batch, boolean isHead, long write) {}

  /** Parses the key of a head or a chunk. Returns an empty result for any other key. */
  public static Optional<Key> parse(String key) {
    Matcher parts = KEY.matcher(key);
    if (!parts.matches()) {
      return Optional.empty();
    }
    BatchId batch =
        new BatchId(
            Integer.parseInt(parts.group(1)),
            HexFormat.fromHexDigitsToLong(parts.group(2)),
            HexFormat.fromHexDigitsToLong(parts.group(3)));
    String headWrite = parts.group(4);
    return Optional.of(
        headWrite == null
            ? new Key(batch, false, batch.write)
            : new Key(batch, true, HexFormat.fromHexDigitsToLong(headWrite)));
  }

  /** Returns the key of the head that a write made for this batch. */
  public String headKey(long headWrite) {
    return bucket
        + "|"
        + HEX.toHexDigits(write)
        + "|"
        + HEX.toHexDigits(number)
        + "|h"
        + HEX.toHexDigits(headWrite);
  }

  /**
   * Returns the key of a batch's chunk, given the key of the batch's head and the chunk's number.
   */
  public static String chunkKey(String headKey, int chunk) {
    return headKey.substring(0, headKey.lastIndexOf('|')) + "|c" + chunk;
  }
}
