package io.gridrdd.internal.stored;

import java.util.Arrays;

/** Writes the header and the offset table around the fields of one PDX value. */
public final class PdxFrame {
  private static final int[] NO_OFFSETS = {};

  private final ByteSink out;
  private final int start;
  private int[] offsets;
  private int variableFields;

  /** Starts a PDX value at the end of the sink. The caller then writes the fields to the sink. */
  public PdxFrame(ByteSink out, int expectedVariableFields) {
    this.out = out;
    out.writeByte(DsCode.PDX);
    out.writeLong(0);
    start = out.size();
    offsets = expectedVariableFields == 0 ? NO_OFFSETS : new int[expectedVariableFields];
  }

  /** Records a field's offset. Call this before writing each field of variable length. */
  public void startVariableField() {
    if (variableFields == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * variableFields + 4);
    }
    offsets[variableFields++] = out.size() - start;
  }

  /** Appends the offset table, and fills in the length and the type id in the header. */
  public void finish(int typeId) {
    int fieldBytes = out.size() - start;
    int entries = Math.max(0, variableFields - 1);
    for (int i = entries; i > 0; i--) {
      if (fieldBytes + entries <= 0xFF) {
        out.writeByte(offsets[i]);
      } else if (fieldBytes + 2L * entries <= 0xFFFF) {
        out.writeShort(offsets[i]);
      } else {
        out.writeInt(offsets[i]);
      }
    }
    out.patchInt(start - 8, out.size() - start);
    out.patchInt(start - 4, typeId);
  }
}
