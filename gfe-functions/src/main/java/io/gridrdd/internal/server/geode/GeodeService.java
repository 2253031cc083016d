package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.server.GridService;
import io.gridrdd.internal.stored.ByteSink;
import java.util.function.Consumer;
import org.apache.geode.cache.execute.FunctionContext;
import org.apache.geode.cache.execute.ResultSender;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.execute.ServerToClientFunctionResultSender;

/**
 * Connects the deployed functions to the {@link GridService}. {@link Launcher} creates it by
 * reflection.
 */
public final class GeodeService implements Consumer<FunctionContext<Object>> {
  private final GridService service = new GridService();

  @Override
  public void accept(FunctionContext<Object> context) {
    InternalCache cache = (InternalCache) context.getCache();
    ResultSender<Object> sender = context.getResultSender();
    // The reply's buffer is reused, so it must be copied unless it is sent before lastResult
    // returns. Only the sender for a client's connection does that.
    boolean sendsAtOnce = sender instanceof ServerToClientFunctionResultSender;
    Consumer<ByteSink> reply =
        bytes -> sender.lastResult(sendsAtOnce ? new UncopiedBytes(bytes) : bytes.toBytes());
    if (context.getFunctionId().equals(GridRddRelayFunction.ID)) {
      Relay.Relayed relayed = Relay.Relayed.of((Object[]) context.getArguments());
      service.handle(new GeodeStore(cache, relayed), relayed.request(), reply);
    } else {
      byte[] request = context.getArguments() instanceof byte[] bytes ? bytes : new byte[0];
      service.handle(new GeodeStore(cache, new ConnectedClient(cache, sender)), request, reply);
    }
  }
}
