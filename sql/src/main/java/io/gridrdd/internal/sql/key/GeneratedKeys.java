package io.gridrdd.internal.sql.key;

import com.google.common.base.Strings;
import com.google.common.hash.Hashing;
import io.gridrdd.internal.rdd.TaskAttempt;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/**
 * Makes the keys of one write to a table that has no key of its own. A key is {@code
 * <write>.<attempt>.<row>}, so the rows of a task attempt that failed can be found and removed. Not
 * thread-safe: each task has its own copy.
 */
public final class GeneratedKeys implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String prefix;

  /**
   * Added to each task attempt id. Spark's attempt ids restart in each application, so the offset
   * keeps the keys of a replayed micro-batch distinct from those of its earlier run.
   */
  private final long attemptOffset;

  private transient @Nullable String attemptPrefix;
  private transient long rows;

  private GeneratedKeys(long write, long attemptOffset) {
    // The write's id is padded to a fixed width, so that one write's prefix is never a suffix of
    // another's. prefixIn searches for the prefix anywhere in a key.
    prefix = Strings.padStart(text(write), text(-1).length(), '0') + ".";
    this.attemptOffset = attemptOffset;
  }

  public static GeneratedKeys forStatement() {
    return new GeneratedKeys(new SecureRandom().nextLong(), 1);
  }

  /**
   * Returns the key generator for a stream's micro-batch. A replay of the micro-batch gets the same
   * write id, so it can find the rows of earlier runs.
   *
   * @param runId a random number that the driver chooses each time it runs the batch
   */
  public static GeneratedKeys forBatch(String queryId, long batchId, long runId) {
    return new GeneratedKeys(
        Hashing.sha256().hashString(queryId + "/" + batchId, StandardCharsets.UTF_8).asLong(),
        runId);
  }

  private static String text(long number) {
    return Long.toUnsignedString(number, Character.MAX_RADIX);
  }

  public String next() {
    if (attemptPrefix == null) {
      attemptPrefix = prefixOf(TaskAttempt.current());
    }
    return attemptPrefix + text(rows++);
  }

  /**
   * Returns the key for a row that moves: a new key of this write, a dash, and the old key's {@link
   * #digestOf digest}.
   */
  public static String ofMoved(Object newKey, byte[] oldKey) {
    return newKey + "-" + digestOf(oldKey);
  }

  public static String digestOf(byte[] storedKey) {
    return text(Hashing.murmur3_128().hashBytes(storedKey).asLong());
  }

  /**
   * Returns the digest of the key that this write moved a row from, or null if it moved none to
   * this key.
   */
  public @Nullable String originOf(String key) {
    int start = key.indexOf(prefix);
    int dash = start < 0 ? -1 : key.indexOf('-', start);
    return dash < 0 ? null : key.substring(dash + 1);
  }

  /** Returns the prefix that all keys of a task attempt share. */
  public String prefixOf(TaskAttempt attempt) {
    return prefix + text(attemptOffset + attempt.id()) + ".";
  }

  /**
   * Returns the {@link #prefixOf prefix} of the attempt that made a key, or null if the key is not
   * of this write.
   *
   * @param key any text that ends with the key
   */
  public @Nullable String prefixIn(String key) {
    int start = key.indexOf(prefix);
    return start < 0 ? null : key.substring(start, key.lastIndexOf('.') + 1);
  }
}
