package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * Who has written to a bucket, and how much. A copy inherits this, and a bucket that was lost and
 * made anew does not, which is how a move is told from a loss.
 */
public record Lineage(Map<Long, Long> versionsByWriter) implements Serializable {
  /** Of a bucket that nobody has written to. Every bucket continues it. */
  public static final Lineage NONE = new Lineage(Map.of());

  /** One writer in common is enough, since Geode forgets writers whose entries are all gone. */
  public boolean continues(Lineage earlier) {
    return earlier.versionsByWriter.isEmpty()
        || earlier.versionsByWriter.entrySet().stream()
            .anyMatch(
                writer -> versionsByWriter.getOrDefault(writer.getKey(), 0L) >= writer.getValue());
  }

  public static Lineage read(ByteSource in) {
    Map<Long, Long> versions = new HashMap<>();
    for (int left = in.checkCount(in.readLength(), 16); left > 0; left--) {
      versions.put(in.readLong(), in.readLong());
    }
    return new Lineage(versions);
  }

  public void write(ByteSink out) {
    out.writeList(
        versionsByWriter.entrySet(),
        writer -> {
          out.writeLong(writer.getKey());
          out.writeLong(writer.getValue());
        });
  }
}
