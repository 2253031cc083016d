package io.gridrdd.it.geode;

import io.gridrdd.internal.client.BackgroundThreads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;

/** Hands the connections to one port of 127.0.0.1 in turn to the same port of other addresses. */
final class LoadBalancer implements AutoCloseable {
  private final ServerSocket front = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

  LoadBalancer(List<String> hosts) throws IOException {
    BackgroundThreads.start(
        () -> {
          for (int next = 0; !front.isClosed(); next++) {
            connect(hosts.get(next % hosts.size()));
          }
          return front;
        });
  }

  int port() {
    return front.getLocalPort();
  }

  private void connect(String host) {
    try {
      Socket client = front.accept();
      Socket server = new Socket(host, port());
      BackgroundThreads.start(() -> copy(client, server));
      BackgroundThreads.start(() -> copy(server, client));
    } catch (IOException closed) {
      // The client sees its connection fail.
    }
  }

  private static long copy(Socket from, Socket to) {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      return from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException closed) {
      return 0;
    }
  }

  @Override
  public void close() throws IOException {
    front.close();
  }
}
