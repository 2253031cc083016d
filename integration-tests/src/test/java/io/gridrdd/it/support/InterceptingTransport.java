package io.gridrdd.it.support;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.transport.Transport;
import io.gridrdd.internal.transport.Transports;
import io.gridrdd.testkit.GeodeCluster;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** A way to a real cluster on which a test can change, delay or lose the calls. */
public final class InterceptingTransport implements Transport, AutoCloseable {
  public interface Handler {
    /** Gives the reply, which it may get from the server. */
    byte[] handle(byte[] request, UnaryOperator<byte[]> server);
  }

  private final Address locator = new Address(Transports.IN_MEMORY_HOST + UUID.randomUUID(), 1);
  private final Transport real;
  private final Handler handler;

  public InterceptingTransport(GeodeCluster cluster, Handler handler) {
    this.handler = handler;
    real =
        Transports.to(
            "test",
            Address.parseList("", cluster.locators()),
            Settings.of(Map.of()).forGrid("test"));
    Transports.register(locator, this);
  }

  public String locators() {
    return locator.toString();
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
    return handler.handle(
        request, sent -> real.call(server, socketBufferBytes, sent, timeoutMillis));
  }

  @Override
  public void close() {
    Transports.unregister(locator);
  }
}
