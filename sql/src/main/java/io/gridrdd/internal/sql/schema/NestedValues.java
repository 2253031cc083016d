package io.gridrdd.internal.sql.schema;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.math.BigInteger;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.jspecify.annotations.Nullable;

/**
 * Encodes one part of an array, a map or a struct for a column table. Spark's own binary row format
 * is not used, because that format may change and Spark reads it without checking its offsets.
 */
final class NestedValues {
  private NestedValues() {}

  static void write(SpecializedGetters parent, int ordinal, ColumnMapping part, ByteSink out) {
    VectorType held = part.vectorType();
    if (parent.isNullAt(ordinal)) {
      out.writeLength(-1);
    } else if (held.isBytes()) {
      out.writeSized(held.bytesAt(parent, ordinal, part));
    } else {
      out.writeSized(BigInteger.valueOf(held.longAt(parent, ordinal, part.type())).toByteArray());
    }
  }

  static @Nullable Object read(ByteSource in, ColumnMapping part) {
    VectorType held = part.vectorType();
    int length = in.readLength();
    if (length == -1) {
      return null;
    }
    int start = in.skip(length);
    if (held.isBytes()) {
      return held.toCatalyst(in.array(), start, start + length, part);
    }
    if (length == 0 || length > Long.BYTES) {
      throw ByteSource.damaged("a number has " + length + " bytes");
    }
    return held.toCatalyst(new BigInteger(in.array(), start, length).longValue(), part.type());
  }
}
