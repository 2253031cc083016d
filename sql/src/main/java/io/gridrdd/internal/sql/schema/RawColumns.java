package io.gridrdd.internal.sql.schema;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.settings.Setting;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns that every region has under the setting {@code raw}. They are a stored format. */
public final class RawColumns {
  public static final String KEY = "raw_key";
  public static final String VALUE = "raw_value";
  public static final String TYPES = "raw_types";

  /** The columns are nullable, as those of the files that a restore reads are. */
  public static final StructType SCHEMA =
      new StructType()
          .add(KEY, DataTypes.BinaryType)
          .add(VALUE, DataTypes.BinaryType)
          .add(TYPES, DataTypes.StringType);

  private RawColumns() {}

  /** Returns whether a statement reads or writes this region's entries as stored bytes. */
  public static boolean areUsedFor(PlannedRegion region) {
    return region.setting(Setting.RAW) == 1;
  }

  /** Refuses something that stored bytes rule out. The action completes the words "Cannot ...". */
  public static GridException refusal(String action, String why) {
    return new GridException(
        "Cannot " + action + " while " + Setting.RAW.key() + " is true: " + why + ".");
  }

  /**
   * Refuses columns other than exactly the raw ones, in any order.
   *
   * @param others further columns that the rows may have, which are not stored
   */
  public static void check(TableColumns columns, PlannedRegion region, String... others) {
    boolean areRaw =
        columns.all().size()
            == SCHEMA.size()
                + Stream.of(others).filter(name -> columns.named(name) != null).count();
    for (StructField field : SCHEMA.fields()) {
      Column column = columns.named(field.name());
      areRaw &= column != null && column.type().equals(field.dataType());
    }
    if (!areRaw) {
      throw refusal(
          String.format(
              "use the columns %s with %s",
              columns.all().stream()
                  .map(column -> column.name() + " " + column.type().sql())
                  .toList(),
              region),
          "raw rows have exactly "
              + SCHEMA.toDDL()
              + ". Select those, or turn raw off. A table of a catalog has them only if raw is set"
              + " for the session or the catalog");
    }
  }

  public static String nameOf(Column column) {
    return column.name().toLowerCase(Locale.ROOT);
  }
}
