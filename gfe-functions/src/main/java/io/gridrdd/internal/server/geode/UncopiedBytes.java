package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.DsCode;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.geode.internal.HeapDataOutputStream;
import org.apache.geode.internal.InternalDataSerializer;
import org.apache.geode.internal.Sendable;

/**
 * A reply that Geode sends as a byte array, directly from our buffer. A real array would be copied
 * twice on its way to the socket. The buffer must not change until it has been sent.
 */
record UncopiedBytes(ByteSink buffer) implements Sendable {
  @Override
  public void sendTo(DataOutput out) throws IOException {
    out.writeByte(DsCode.BYTE_ARRAY);
    InternalDataSerializer.writeArrayLength(buffer.size(), out);
    if (out instanceof HeapDataOutputStream chunks) {
      chunks.setDoNotCopy(true);
    }
    out.write(buffer.array(), 0, buffer.size());
  }
}
