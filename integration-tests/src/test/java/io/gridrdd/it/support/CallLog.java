package io.gridrdd.it.support;

import io.gridrdd.GridContext;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.internal.wire.Request;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.testkit.TestGrid;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A way to a grid that notes every call. */
public final class CallLog extends ForwardingTransport {
  public record Call(Address server, Request<?> request, int bytesSent, byte[] reply) {
    /** The number of entries that the server looked at. */
    public long scanned() {
      return request instanceof ScanRequest scan
          ? Protocol.decodeReply(scan, reply).progress().scanned()
          : 0;
    }
  }

  private final Queue<Call> calls = new ConcurrentLinkedQueue<>();

  public CallLog(TestGrid grid) {
    super(grid);
  }

  public GridContext context() {
    return GridContext.of(LocalSpark.context())
        .with("spark.gemfire-grid.test", locators())
        .on("test");
  }

  /** Returns the calls that an action makes. */
  public List<Call> of(Runnable action) {
    calls.clear();
    action.run();
    return List.copyOf(calls);
  }

  @Override
  public byte[] call(Address server, int socketBufferBytes, byte[] request, int timeoutMillis) {
    byte[] reply = super.call(server, socketBufferBytes, request, timeoutMillis);
    calls.add(new Call(server, Protocol.decode(request).request(), request.length, reply));
    return reply;
  }
}
