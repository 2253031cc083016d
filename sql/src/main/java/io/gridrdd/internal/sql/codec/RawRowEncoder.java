package io.gridrdd.internal.sql.codec;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.mapping.PortableValue;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Converts a row of {@link RawColumns} to the key and the value to store. Not thread-safe: each
 * task has its own copy.
 */
public final class RawRowEncoder implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_PARSED = 1000;

  private final int keyOrdinal;
  private final int valueOrdinal;
  private final int typesOrdinal;
  private final String region;
  private final @Nullable KeyColumns tableKey;
  private transient @Nullable Map<UTF8String, RawTypes> parsed;

  /**
   * Creates an encoder for rows with these columns.
   *
   * @param tableKey the key in the region's stored definition, if it has one
   */
  public RawRowEncoder(TableColumns columns, String region, @Nullable KeyColumns tableKey) {
    keyOrdinal = columns.indexOf(RawColumns.KEY);
    valueOrdinal = columns.indexOf(RawColumns.VALUE);
    typesOrdinal = columns.indexOf(RawColumns.TYPES);
    this.region = region;
    this.tableKey = tableKey;
  }

  public boolean lacksKey(InternalRow row) {
    return row.isNullAt(keyOrdinal);
  }

  public PortableValue keyOf(InternalRow row) {
    return new PortableValue(bytesAt(row, keyOrdinal, RawColumns.KEY), typesOf(row).types());
  }

  public PortableValue valueOf(InternalRow row) {
    if (row.isNullAt(valueOrdinal)) {
      throw missing(RawColumns.VALUE, "the row with key " + keyOf(row));
    }
    return new PortableValue(bytesAt(row, valueOrdinal, RawColumns.VALUE), typesOf(row).types());
  }

  private static byte[] bytesAt(InternalRow row, int ordinal, String column) {
    byte[] bytes = row.isNullAt(ordinal) ? null : row.getBinary(ordinal);
    if (bytes == null || bytes.length == 0) {
      throw missing(column, "a row");
    }
    return bytes;
  }

  private static GridDataException missing(String column, String row) {
    return new GridDataException(
        "Column " + column + " is null or empty in " + row + ". Filter such rows out first.");
  }

  private RawTypes typesOf(InternalRow row) {
    if (row.isNullAt(typesOrdinal)) {
      throw missing(RawColumns.TYPES, "a row");
    }
    if (parsed == null || parsed.size() > MAX_PARSED) {
      parsed = new HashMap<>();
    }
    UTF8String text = row.getUTF8String(typesOrdinal);
    RawTypes types = parsed.get(text);
    if (types == null) {
      types = RawTypes.parse(text.toString());
      checkKeys(types.tableKey());
      // Spark reuses the memory of a row.
      parsed.put(text.copy(), types);
    }
    return types;
  }

  /**
   * Queries of a table rely on how its keys are made, for lookups and for joins by bucket, and
   * would miss rows whose keys were made in another way.
   */
  private void checkKeys(@Nullable KeyColumns source) {
    if (tableKey != null && !describe(tableKey).equalsIgnoreCase(describe(source))) {
      throw CodecErrors.otherKindOfRegion(region, describe(tableKey), describe(source));
    }
  }

  private static String describe(@Nullable KeyColumns key) {
    if (key == null) {
      return "a region that is no table";
    }
    PartitioningColumns placement = key.partitioning();
    return "a table with the key "
        + key.names()
        + (key.isRouted()
            ? ", placed by " + placement.columns() + " in " + placement.bucketCounts() + " buckets"
            : "");
  }
}
