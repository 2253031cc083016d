package io.gridrdd.internal.mapping;

import com.google.common.base.Throwables;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.OpaqueValueReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import org.apache.geode.CancelException;
import org.apache.geode.DataSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the values that only their own classes can decode: Java-serialized objects and
 * DataSerializables.
 */
public final class CustomSerialization implements OpaqueValueReader {
  private final Class<?> related;

  /** Creates a reader that looks for classes in the loader of a related class first. */
  public CustomSerialization(Class<?> related) {
    this.related = related;
  }

  @Override
  public @Nullable Object read(ByteSource in) {
    try {
      if (in.peek() != DsCode.SERIALIZABLE) {
        return DataSerializer.readObject(new DataInputStream(refusingPdx(in)));
      }
      in.skip(1);
      try (ObjectInputStream stream = new Resolving(in.asStream())) {
        return stream.readObject();
      }
    } catch (ClassNotFoundException e) {
      throw new GridDataException(
          "Cannot read a value that is not PDX without its class "
              + e.getMessage()
              + ". Add that class to the job.",
          e);
    } catch (IOException | RuntimeException e) {
      throw UserClasses.failure(
          "deserialize a stored value",
          Throwables.getRootCause(e) instanceof GridException known ? known : e);
    }
  }

  /**
   * Returns a stream that fails on PDX inside a DataSerializable. Geode would look its type id up
   * in the JVM-wide registry, which may belong to another grid.
   */
  @SuppressWarnings("InputStreamSlowMultibyteRead") // The filter passes those on.
  private static InputStream refusingPdx(ByteSource in) {
    return new FilterInputStream(in.asStream()) {
      @Override
      public int read() throws IOException {
        int next = super.read();
        if ((next == DsCode.PDX || next == DsCode.PDX_ENUM) && isCalledBy("basicReadObject")) {
          throw nestedPdx();
        }
        return next;
      }
    };
  }

  private static boolean isCalledBy(String method) {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(
                        frame ->
                            !frame.getClassName().startsWith("java.io.")
                                && !frame
                                    .getClassName()
                                    .startsWith(CustomSerialization.class.getName()))
                    .findFirst())
        .filter(frame -> frame.getMethodName().equals(method))
        .isPresent();
  }

  private static GridException nestedPdx() {
    return new GridDataException(
        "Cannot map PDX inside a DataSerializable value: Geode resolves its type through one"
            + " registry for all grids. Make the outer class PDX too.");
  }

  static void writeDataSerializable(Object value, ByteSink out) {
    OutputStream stream =
        new OutputStream() {
          @Override
          public void write(int next) {
            out.writeByte(next);
          }

          @Override
          public void write(byte[] bytes, int from, int count) {
            if (count > 0
                && bytes[from] == DsCode.PDX
                && StackWalker.getInstance()
                    .walk(
                        frames ->
                            frames.anyMatch(
                                frame ->
                                    frame.getClassName().startsWith("org.apache.geode.pdx.")))) {
              throw nestedPdx();
            }
            out.write(bytes, from, count);
          }
        };
    try {
      DataSerializer.writeObject(value, new DataOutputStream(stream));
    } catch (IOException | RuntimeException e) {
      Throwable root = Throwables.getRootCause(e);
      throw root instanceof CancelException
          ? nestedPdx()
          : UserClasses.failure("run toData of " + value.getClass().getName(), root);
    }
  }

  private final class Resolving extends ObjectInputStream {
    Resolving(InputStream in) throws IOException {
      super(in);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass description)
        throws IOException, ClassNotFoundException {
      Class<?> found = UserClasses.find(description.getName(), related);
      return found != null ? found : super.resolveClass(description);
    }
  }
}
