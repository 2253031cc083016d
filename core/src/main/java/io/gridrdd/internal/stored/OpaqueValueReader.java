package io.gridrdd.internal.stored;

import org.jspecify.annotations.Nullable;

/** Reads an object that only its own class understands: Serializable, DataSerializable and such. */
@FunctionalInterface
public interface OpaqueValueReader {
  /** For servers, which run no code of the user's to read a value. */
  OpaqueValueReader NONE =
      in -> {
        throw new Unreadable();
      };

  /** Reads one object, starting at its code. */
  @Nullable Object read(ByteSource in);

  /** Says that a value needs its class. Thrown for every such row, so it has no stack trace. */
  final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unreadable() {
      super("The value can be read only with its class", null, false, false);
    }
  }
}
