package io.gridrdd.internal.mapping;

import com.google.common.base.Throwables;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.SerializedTimeCodec;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import org.apache.geode.DataSerializable;
import org.apache.geode.DataSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the values that only their own classes can decode: Java-serialized objects and
 * DataSerializables.
 */
public final class CustomSerialization implements OpaqueValueReader {
  private final Class<?> related;
  private final NestedPdxGuard guard = new NestedPdxGuard();

  /** Creates a reader that looks for classes in the loader of a related class first. */
  public CustomSerialization(Class<?> related) {
    this.related = related;
  }

  @Override
  public @Nullable Object read(ByteSource in) {
    try {
      if (in.peek() != DsCode.SERIALIZABLE) {
        return DataSerializer.readObject(new DataInputStream(guard.streamOf(in)));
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
      throw failure("deserialize a stored value", e);
    }
  }

  /** Writes an object with its own DataSerializable or Java serialization, and never as PDX. */
  public void write(Object value, ByteSink out) {
    if (!(value instanceof DataSerializable)) {
      SerializedTimeCodec.writeSerialized(value, out);
      return;
    }
    try {
      DataSerializer.writeObject(value, new DataOutputStream(guard.streamOf(out)));
    } catch (IOException | RuntimeException e) {
      throw failure("run toData of " + value.getClass().getName(), Throwables.getRootCause(e));
    }
  }

  private static GridException failure(String doing, Throwable thrown) {
    return NestedPdxGuard.isForLackOfRegistry(thrown)
        ? NestedPdxGuard.refusal()
        : UserClasses.failure(
            doing, Throwables.getRootCause(thrown) instanceof GridException known ? known : thrown);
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
