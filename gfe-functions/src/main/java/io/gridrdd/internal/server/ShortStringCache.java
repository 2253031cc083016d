package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.BigEndian;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.PdxRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads string fields, and reuses the short strings that it has read lately. Scans often filter and
 * group by codes with few values, such as a currency. A reused string need not be allocated, and
 * already knows its hash code. Not thread-safe.
 */
final class ShortStringCache {
  /**
   * The length of the longest string that is cached. Seven ASCII characters and a byte for their
   * count fit in one long.
   */
  private static final int MAX_LENGTH = 7;

  private static final int SLOT_BITS = 9;

  private final long[] packedTexts = new long[1 << SLOT_BITS];
  private final @Nullable String[] strings = new String[1 << SLOT_BITS];

  /** Returns what {@link PdxRecord#stringAt} returns. */
  @Nullable String stringAt(PdxRecord record, int field) {
    byte[] bytes = record.array();
    int at = record.startOf(field);
    if (bytes[at] != DsCode.ASCII_STRING) {
      return record.stringAt(field);
    }
    int length = BigEndian.shortAt(bytes, at + 1) & 0xFFFF;
    int text = at + 1 + Short.BYTES;
    if (length > MAX_LENGTH || length > bytes.length - text) {
      return record.stringAt(field);
    }
    long packed = length;
    for (int i = 0; i < length; i++) {
      packed |= (bytes[text + i] & 0xFFL) << (Byte.SIZE * (i + 1));
    }
    int slot = (int) ((packed * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    if (packedTexts[slot] != packed || strings[slot] == null) {
      strings[slot] = record.stringAt(field);
      packedTexts[slot] = packed;
    }
    return strings[slot];
  }
}
