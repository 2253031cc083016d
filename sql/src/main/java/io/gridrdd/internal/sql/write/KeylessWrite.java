package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.rdd.TaskAttempt;
import io.gridrdd.internal.sql.schema.GeneratedKeys;
import io.gridrdd.internal.sql.table.TableSpec;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Identifies the rows that one write inserted into a table without a key, by the prefixes of their
 * generated keys. A retried task inserts its rows under new keys, so the rows of its earlier
 * attempts must be removed afterwards.
 *
 * @param keptPrefixes the key prefixes of the committed task attempts
 */
record KeylessWrite(GeneratedKeys keys, Set<String> keptPrefixes) implements Serializable {
  static KeylessWrite of(GeneratedKeys keys, List<TaskAttempt> committed) {
    return new KeylessWrite(
        keys, committed.stream().map(keys::prefixOf).collect(Collectors.toSet()));
  }

  /**
   * Removes the rows that this write's uncommitted task attempts inserted. Finding them scans all
   * keys of the table.
   */
  void removeAbandonedRows(TableSpec table) {
    StoredKeys stored = StoredKeys.open(table);
    stored.remove(stored.all().filter(key -> keys.prefixIn(key) != null && !isKept(key)));
  }

  boolean isKept(String key) {
    return keptPrefixes.contains(keys.prefixIn(key));
  }

  /**
   * Removes all rows that a failed write inserted, so that running the write again creates no
   * duplicates.
   */
  static void undo(TableSpec table, GeneratedKeys keys, RuntimeException failure) {
    try {
      of(keys, List.of()).removeAbandonedRows(table);
    } catch (RuntimeException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }
}
