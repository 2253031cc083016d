package io.gridrdd.internal.wire;

import io.gridrdd.internal.condition.InList;
import io.gridrdd.internal.condition.LikePattern;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.ValueReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The wire form of a value whose declared type is Object: a literal or a parameter. */
final class WireValues {
  private static final int SCALAR = 0;
  private static final int LIST = 1;
  private static final int IN_LIST = 2;
  private static final int PATTERN = 3;

  private WireValues() {}

  static void write(@Nullable Object value, ByteSink out) {
    if (value instanceof List<?> items) {
      out.writeByte(LIST);
      out.writeList(items, item -> ScalarWriter.write(item, out));
    } else if (value instanceof InList inList) {
      out.writeByte(IN_LIST);
      out.writeList(inList.values(), item -> ScalarWriter.write(item, out));
      out.writeBoolean(inList.hasNull());
    } else if (value instanceof LikePattern like) {
      out.writeByte(PATTERN);
      out.writeString(like.pattern());
      out.writeInt(like.escape());
    } else {
      out.writeByte(SCALAR);
      ScalarWriter.write(value, out);
    }
  }

  static @Nullable Object read(ByteSource in) {
    return switch (in.readByte()) {
      case SCALAR -> ValueReader.readScalar(in);
      case LIST -> readScalars(in);
      case IN_LIST -> {
        List<@Nullable Object> items = readScalars(in);
        if (in.readBoolean()) {
          items.add(null);
        }
        yield new InList(items);
      }
      case PATTERN -> new LikePattern(in.readString(), in.readInt());
      default -> throw ByteSource.damaged("a value is of no known kind");
    };
  }

  private static List<@Nullable Object> readScalars(ByteSource in) {
    List<@Nullable Object> items = new ArrayList<>();
    for (int left = in.checkCount(in.readLength(), 1); left > 0; left--) {
      items.add(ValueReader.readScalar(in));
    }
    return items;
  }
}
