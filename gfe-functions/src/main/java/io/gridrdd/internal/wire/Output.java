package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;

/** What a scan sends for the entries that it selects. */
public sealed interface Output extends Serializable {
  int ROWS = 0;
  int TALLY = 1;

  void write(ByteSink out);

  static Output read(ByteSource in) {
    return switch (in.readByte()) {
      case ROWS -> new Rows(in.readBoolean(), Projection.read(in), in.readInt());
      case TALLY -> new Tally(in.readBoolean());
      default -> throw ByteSource.damaged("an output is of no known kind");
    };
  }

  /**
   * A row for each entry.
   *
   * @param mostPerBucket for a sample, the number after which a bucket counts as read
   */
  record Rows(boolean withKeys, Projection projection, int mostPerBucket) implements Output {
    public Rows(boolean withKeys, Projection projection) {
      this(withKeys, projection, Integer.MAX_VALUE);
    }

    @Override
    public void write(ByteSink out) {
      out.writeByte(ROWS);
      out.writeBoolean(withKeys);
      projection.write(out);
      out.writeInt(mostPerBucket);
    }
  }

  /**
   * For each type, one row with just enough bytes to tell its class and the number of entries that
   * it stands for. Entries that the server cannot judge are sent whole.
   */
  record Tally(boolean withKeys) implements Output {
    @Override
    public void write(ByteSink out) {
      out.writeByte(TALLY);
      out.writeBoolean(withKeys);
    }
  }
}
