package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.server.GridService;
import io.gridrdd.internal.wire.Protocol;
import java.util.Collection;
import java.util.List;
import org.apache.geode.cache.execute.Function;
import org.apache.geode.cache.execute.FunctionContext;
import org.apache.geode.cache.execute.ResultSender;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.execute.ServerToClientFunctionResultSender;
import org.apache.geode.security.ResourcePermission;
import org.jspecify.annotations.Nullable;

/** The one function that gfsh registers when the jar is deployed: bytes in, bytes out. */
public final class GridRddFunction implements Function<Object> {
  private static final long serialVersionUID = 1L;
  private static final GridService SERVICE = new GridService();

  @Override
  public void execute(FunctionContext<Object> context) {
    byte[] request = context.getArguments() instanceof byte[] bytes ? bytes : new byte[0];
    ResultSender<Object> sender = context.getResultSender();
    // Only a client's sender has written a result to its socket by the time that it returns.
    boolean sendsAtOnce = sender instanceof ServerToClientFunctionResultSender;
    InternalCache cache = (InternalCache) context.getCache();
    SERVICE.handle(
        new GeodeStore(cache, new ConnectedClient(cache, sender)),
        request,
        reply -> sender.lastResult(sendsAtOnce ? new LentBytes(reply) : reply.toBytes()));
  }

  @Override
  public String getId() {
    return Protocol.FUNCTION_ID;
  }

  /** The client retries by itself, from where it was. */
  @Override
  public boolean isHA() {
    return false;
  }

  /** None up front: each request is authorized for its own region before anything is done. */
  @Override
  public Collection<ResourcePermission> getRequiredPermissions(@Nullable String region) {
    return List.of();
  }
}
