package io.gridrdd.internal.sql.table;

import java.util.List;
import java.util.Locale;

/**
 * The names of the options that describe a new region, and so apply only when a table is created.
 */
public final class CreationOptions {
  public static final String BUCKETS = "buckets";
  public static final String REDUNDANCY = "redundancy";
  public static final String PARTITION_BY = "partition_by";
  public static final String COLOCATE_WITH = "colocate_with";
  public static final String PERSISTENT = "persistent";
  public static final String DISKSTORE = "diskstore";
  public static final String EVICTION_BY = "eviction_by";
  public static final String EXPIRE = "expire";
  public static final String COLUMN_BATCH_SIZE = "column_batch_size";
  public static final String COLUMN_RETENTION = "column_retention";

  /**
   * The names of all creation options. The list includes the primary key option, which reads and
   * writes also accept.
   */
  public static final List<String> NAMES =
      List.of(
          TableOptions.PRIMARY_KEY,
          BUCKETS,
          REDUNDANCY,
          PARTITION_BY,
          COLOCATE_WITH,
          PERSISTENT,
          DISKSTORE,
          EVICTION_BY,
          EXPIRE,
          COLUMN_BATCH_SIZE,
          COLUMN_RETENTION);

  private CreationOptions() {}

  /** Returns an option's name in lower case, without spaces or the prefix that Spark adds. */
  public static String normalized(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replaceFirst("^option\\.", "");
  }
}
