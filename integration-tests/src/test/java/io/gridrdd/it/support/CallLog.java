package io.gridrdd.it.support;

import io.gridrdd.GridContext;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.transport.Transport;
import io.gridrdd.internal.transport.Transports;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.internal.wire.Request;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.testkit.TestGrid;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A way to a grid that notes every call. */
public final class CallLog implements Transport, AutoCloseable {
  public record Call(Address server, Request<?> request, int bytesSent, byte[] reply) {
    /** The number of entries that the server looked at. */
    public long scanned() {
      return request instanceof ScanRequest scan
          ? Protocol.decodeReply(scan, reply).progress().scanned()
          : 0;
    }
  }

  private final Address locator = new Address(Transports.IN_MEMORY_HOST + UUID.randomUUID(), 1);
  private final Transport real;
  private final Queue<Call> calls = new ConcurrentLinkedQueue<>();

  public CallLog(TestGrid grid) {
    real =
        Transports.to(
            "test", Address.parseList("", grid.locators()), Settings.of(Map.of()).forGrid("test"));
    Transports.register(locator, this);
  }

  public String locators() {
    return locator.toString();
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
  public void change(RegionChange change) {
    real.change(change);
  }

  @Override
  public List<Address> servers() {
    return real.servers();
  }

  @Override
  public byte[] call(Address server, int socketBufferBytes, byte[] request, int timeoutMillis) {
    byte[] reply = real.call(server, socketBufferBytes, request, timeoutMillis);
    calls.add(new Call(server, Protocol.decode(request).request(), request.length, reply));
    return reply;
  }

  @Override
  public void close() {
    Transports.unregister(locator);
  }
}
