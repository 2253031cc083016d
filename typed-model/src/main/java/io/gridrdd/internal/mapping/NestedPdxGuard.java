package io.gridrdd.internal.mapping;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.geode.CancelException;
import org.apache.geode.DataSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps PDX out of DataSerializable values, because Geode would look its type id up in the JVM's
 * one registry, which may belong to another grid. GridRDD's own client is in another class loader,
 * so there usually is no such registry, and Geode itself fails. The streams are watched only in a
 * job that has opened a Geode cache of its own.
 */
final class NestedPdxGuard {
  /** Geode reserves this type code, and names it in the error for reading it. */
  private static final byte NO_TYPE = -127;

  private final Supplier<Boolean> hasRegistry = Suppliers.memoize(NestedPdxGuard::findsRegistry);

  /** Reads the PDX enum 0, which is null in every registry. */
  private static boolean findsRegistry() {
    return !isForLackOfRegistry(failureToRead(new byte[] {DsCode.PDX_ENUM, 0, 0}));
  }

  static boolean isForLackOfRegistry(@Nullable Throwable failure) {
    return failure != null && Throwables.getRootCause(failure) instanceof CancelException;
  }

  static GridException refusal() {
    return new GridDataException(
        "Cannot map PDX inside a DataSerializable value: Geode resolves its type through one"
            + " registry for all grids. Make the outer class PDX too.");
  }

  InputStream streamOf(ByteSource in) {
    return hasRegistry.get() ? watched(in) : in.asStream();
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead") // The filter passes those on.
  private static InputStream watched(ByteSource source) {
    int start = source.position();
    return new FilterInputStream(source.asStream()) {
      @Override
      public int read() throws IOException {
        int at = source.position();
        int next = super.read();
        check(next, source.array(), start, at);
        return next;
      }
    };
  }

  OutputStream streamOf(ByteSink out) {
    int start = out.size();
    boolean isWatched = hasRegistry.get();
    return new OutputStream() {
      @Override
      public void write(int next) {
        if (isWatched) {
          check(next, out.array(), start, out.size());
        }
        out.writeByte(next);
      }

      @Override
      public void write(byte[] bytes, int from, int count) {
        if (isWatched && count > 0) {
          check(bytes[from], out.array(), start, out.size());
        }
        out.write(bytes, from, count);
      }
    };
  }

  /**
   * Refuses a byte that starts PDX. The same byte may be the class's own data, and only reading can
   * tell. So the value is read up to there, with a code in its place that Geode refuses.
   */
  private static void check(int next, byte[] value, int start, int at) {
    if (next != DsCode.PDX && next != DsCode.PDX_ENUM) {
      return;
    }
    byte[] head = Arrays.copyOfRange(value, start, at + 1);
    head[at - start] = NO_TYPE;
    Throwable failure = failureToRead(head);
    if (failure != null
        && ("Unknown header byte: " + NO_TYPE)
            .equals(Throwables.getRootCause(failure).getMessage())) {
      throw refusal();
    }
  }

  private static @Nullable Throwable failureToRead(byte[] value) {
    try {
      DataSerializer.readObject(new DataInputStream(new ByteArrayInputStream(value)));
      return null;
    } catch (IOException | ClassNotFoundException | RuntimeException failure) {
      return failure;
    }
  }
}
