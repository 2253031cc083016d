package io.gridrdd.internal.sql.codec;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.mapping.PortableValue;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.stored.TypeCollector;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.PageRows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Turns one task's entries into rows of {@link RawColumns}. Not thread-safe. */
public final class RawRowReader {
  private static final Logger LOG = LogManager.getLogger(RawRowReader.class);

  private final PlannedRegion region;
  private final List<String> names;
  private final @Nullable KeyColumns tableKey;

  /** The JSON for each set of type ids and enum ids in the current page. */
  private final Map<List<Set<Integer>>, UTF8String> texts = new HashMap<>();

  private @Nullable TypeTable page;
  private boolean hasWarned;

  /**
   * Creates a reader of some of the raw columns.
   *
   * @param tableKey the key in the region's stored definition, if it has one
   */
  public RawRowReader(PlannedRegion region, TableColumns columns, @Nullable KeyColumns tableKey) {
    this.region = region;
    this.tableKey = tableKey;
    names = columns.all().stream().map(RawColumns::nameOf).toList();
  }

  /** Returns the row of an entry. A deleted key gives a row without a value. */
  public InternalRow rowOf(PageRows entry, TypeTable pageTypes) {
    if (names.isEmpty()) {
      return InternalRow.empty();
    }
    byte[] key = entry.key().readRest();
    byte[] value = entry.isDelete() ? null : entry.value().readRest();
    TypeCollector used = new TypeCollector(pageTypes);
    used.collect(key, 0, key.length);
    if (value != null) {
      used.collect(value, 0, value.length);
      warnIfTiedToGrid(
          new PortableValue(key, used.table()), new PortableValue(value, used.table()));
    }
    @Nullable Object[] row = new Object[names.size()];
    for (int i = 0; i < row.length; i++) {
      row[i] =
          switch (names.get(i)) {
            case RawColumns.KEY -> key;
            case RawColumns.VALUE -> value;
            default -> textOf(used.table(), pageTypes);
          };
    }
    return new GenericInternalRow(row);
  }

  @SuppressWarnings("ReferenceEquality") // Each page has its own table.
  private UTF8String textOf(TypeTable used, TypeTable pageTypes) {
    if (page != pageTypes) {
      page = pageTypes;
      texts.clear();
    }
    return texts.computeIfAbsent(
        List.of(used.shapesById().keySet(), used.constantsById().keySet()),
        unused -> UTF8String.fromString(new RawTypes(used, tableKey).toJson()));
  }

  /** The day of the restore would be too late to learn this. */
  private void warnIfTiedToGrid(PortableValue key, PortableValue value) {
    for (PortableValue stored : List.of(key, value)) {
      String reason = hasWarned ? null : stored.whyNotPortable();
      if (reason != null) {
        hasWarned = true;
        LOG.warn(
            "The raw row of key {} of {} cannot be restored to another grid: {}. Other rows may be"
                + " like it.",
            key,
            region,
            reason);
      }
    }
  }
}
