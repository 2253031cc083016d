package io.gridrdd.internal.sql.column;

import io.gridrdd.internal.column.BlockVector;
import io.gridrdd.internal.column.Chunk;
import io.gridrdd.internal.column.ScalarBits;
import io.gridrdd.internal.sql.scan.ScalarVector;
import io.gridrdd.internal.sql.schema.ColumnMapping;
import io.gridrdd.internal.sql.schema.VectorType;
import io.gridrdd.internal.stored.ByteSource;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A Spark column vector over the selected rows of one decoded block of a column. The values are not
 * copied.
 */
final class DecodedVector extends ScalarVector {
  private final ColumnMapping mapping;
  private final VectorType held;

  /**
   * Maps each row number that Spark asks for to a row number in the block. All vectors of a scan
   * share this array.
   */
  private final int[] rows;

  private BlockVector block = Chunk.read(new ByteSource(new byte[0]), 0).block(0);
  private long[] values = block.values();
  private boolean[] nulls = block.nulls();
  private boolean holdsBytes;
  private int count;

  DecodedVector(DataType type, int[] rows) {
    super(type);
    mapping = ColumnMapping.of(type);
    held = mapping.vectorType();
    this.rows = rows;
  }

  /**
   * Points this vector at block {@code number} of a chunk. The first {@code selected} elements of
   * {@link #rows} list the rows that Spark sees.
   */
  void show(Chunk chunk, int number, int selected) {
    // A wide decimal may arrive as bytes or as longs, so its encoding is not checked. The partial
    // sums of decimals that fit a long are sent as longs, even if their type is a wide decimal.
    if (held != VectorType.WIDE_DECIMAL) {
      chunk.expecting(held.isBytes());
    }
    holdsBytes = chunk.holdsBytes();
    block = chunk.block(number);
    values = block.values();
    nulls = block.nulls();
    count = selected;
  }

  /** Returns a value as an InternalRow holds it. */
  @Nullable Object get(int row) {
    int at = rows[row];
    if (nulls[at]) {
      return null;
    }
    return holdsBytes
        ? held.toCatalyst(block.bytes(), block.startOf(at), block.endOf(at), mapping)
        : held.toCatalyst(values[at], mapping.type());
  }

  @Override
  public boolean hasNull() {
    return block.hasNulls() && numNulls() > 0;
  }

  @Override
  public int numNulls() {
    return (int) IntStream.range(0, count).filter(this::isNullAt).count();
  }

  @Override
  public boolean isNullAt(int row) {
    return nulls[rows[row]];
  }

  @Override
  public boolean getBoolean(int row) {
    return getLong(row) != 0;
  }

  @Override
  public byte getByte(int row) {
    return (byte) getLong(row);
  }

  @Override
  public short getShort(int row) {
    return (short) getLong(row);
  }

  @Override
  public int getInt(int row) {
    return (int) getLong(row);
  }

  @Override
  public long getLong(int row) {
    return values[rows[row]];
  }

  @Override
  public float getFloat(int row) {
    return ScalarBits.toFloat(getLong(row));
  }

  @Override
  public double getDouble(int row) {
    return ScalarBits.toDouble(getLong(row));
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    return held == VectorType.DECIMAL && !isNullAt(row)
        ? Decimal.createUnsafe(getLong(row), precision, scale)
        : (Decimal) get(row);
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    int at = rows[row];
    return nulls[at]
        ? null
        : UTF8String.fromBytes(
            block.bytes(), block.startOf(at), block.endOf(at) - block.startOf(at));
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return (byte[]) get(row);
  }
}
