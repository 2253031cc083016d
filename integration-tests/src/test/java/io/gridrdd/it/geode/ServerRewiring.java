package io.gridrdd.it.geode;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.geode.cache.execute.Function;
import org.apache.geode.cache.execute.FunctionContext;
import org.apache.geode.cache.execute.FunctionService;
import org.apache.geode.cache.server.CacheServer;

/**
 * Changes how clients reach a server. A stock client registers it, and gfsh then runs it, with
 * "close" or with a loopback address and a port, since it ends the connections of clients.
 */
public final class ServerRewiring implements Function<String[]> {
  @Override
  public String getId() {
    return "rewire";
  }

  @Override
  public void execute(FunctionContext<String[]> context) {
    String[] arguments = context.getArguments();
    if (arguments[0].equals("register")) {
      FunctionService.registerFunction(this);
    } else {
      context.getCache().getCacheServers().forEach(CacheServer::stop);
      if (!arguments[0].equals("close")) {
        CacheServer server = context.getCache().addCacheServer();
        server.setBindAddress(arguments[0]);
        server.setPort(Integer.parseInt(arguments[1]));
        server.setHostnameForClients("127.0.0.1");
        try {
          server.start();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    context.getResultSender().lastResult(true);
  }
}
