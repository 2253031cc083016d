package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a client has learnt of which classes it wants, since servers cannot tell a subclass.
 *
 * @param accepted null if the client checks every row itself; otherwise a row of any other class is
 *     undecided
 */
public record ClassFilter(@Nullable Set<String> accepted, Set<String> skipped)
    implements Serializable {
  public static final ClassFilter NONE = new ClassFilter(null, Set.of());

  static ClassFilter read(ByteSource in) {
    return new ClassFilter(
        in.readBoolean() ? new HashSet<>(in.readList(in::readString)) : null,
        new HashSet<>(in.readList(in::readString)));
  }

  void write(ByteSink out) {
    out.writeBoolean(accepted != null);
    if (accepted != null) {
      out.writeList(accepted, out::writeString);
    }
    out.writeList(skipped, out::writeString);
  }
}
