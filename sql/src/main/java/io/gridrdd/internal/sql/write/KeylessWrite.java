package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.rdd.TaskAttempt;
import io.gridrdd.internal.sql.schema.GeneratedKeys;
import io.gridrdd.internal.sql.table.TableSpec;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells apart the rows of one write to a table without a key. A retried task inserts its rows under
 * new keys, so those of its earlier attempts must be removed afterwards.
 *
 * @param keptPrefixes the starts of the keys that the committed attempts made
 */
record KeylessWrite(GeneratedKeys keys, Set<String> keptPrefixes) implements Serializable {
  static KeylessWrite of(GeneratedKeys keys, List<TaskAttempt> committed) {
    return new KeylessWrite(
        keys, committed.stream().map(keys::prefixOf).collect(Collectors.toSet()));
  }

  /** Removes the rows that attempts other than the committed ones wrote. It lists all keys. */
  void removeAbandonedRows(TableSpec table) {
    StoredKeys stored = StoredKeys.open(table);
    stored.remove(stored.all().filter(key -> keys.prefixIn(key) != null && !isKept(key)));
  }

  boolean isKept(String key) {
    return keptPrefixes.contains(keys.prefixIn(key));
  }

  /** Removes all rows of a write that has failed, so that running it again doubles none. */
  static void undo(TableSpec table, GeneratedKeys keys, RuntimeException failure) {
    try {
      of(keys, List.of()).removeAbandonedRows(table);
    } catch (RuntimeException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }
}
