package io.gridrdd.it.support;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.apache.geode.Delta;
import org.apache.geode.cache.CustomExpiry;
import org.apache.geode.cache.Declarable;
import org.apache.geode.cache.EntryEvent;
import org.apache.geode.cache.ExpirationAction;
import org.apache.geode.cache.ExpirationAttributes;
import org.apache.geode.cache.InterestResultPolicy;
import org.apache.geode.cache.Region;
import org.apache.geode.cache.asyncqueue.AsyncEvent;
import org.apache.geode.cache.asyncqueue.AsyncEventListener;
import org.apache.geode.cache.client.ClientCache;
import org.apache.geode.cache.client.ClientCacheFactory;
import org.apache.geode.cache.client.ClientRegionShortcut;
import org.apache.geode.cache.execute.Function;
import org.apache.geode.cache.execute.FunctionContext;
import org.apache.geode.cache.util.CacheListenerAdapter;
import org.apache.geode.cache.util.CacheWriterAdapter;
import org.apache.geode.pdx.PdxReader;
import org.apache.geode.pdx.PdxSerializable;
import org.apache.geode.pdx.PdxWriter;

/** An application's callbacks and values, for servers and for stock clients. */
public final class ApplicationCallbacks {
  private static final Map<String, List<String>> EVENTS_BY_REGION = new ConcurrentHashMap<>();

  private ApplicationCallbacks() {}

  public static class Balance implements PdxSerializable {
    long id;
    long cents;

    public static Balance of(long id, long cents) {
      Balance balance = new Balance();
      balance.id = id;
      balance.cents = cents;
      return balance;
    }

    @Override
    public void toData(PdxWriter out) {
      out.writeLong("id", id).writeLong("cents", cents);
    }

    @Override
    public void fromData(PdxReader in) {
      id = in.readLong("id");
      cents = in.readLong("cents");
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Balance balance && id == balance.id && cents == balance.cents;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(id);
    }

    @Override
    public String toString() {
      return "Balance " + id + " " + cents;
    }
  }

  /**
   * Stock clients send only the last step of this value, which the server applies to its object.
   */
  public static class DeltaCounter implements Delta, Serializable {
    public long total;
    private transient long step;

    public void add(long amount) {
      total += amount;
      step = amount;
    }

    @Override
    public boolean hasDelta() {
      return step != 0;
    }

    @Override
    public void toDelta(DataOutput out) throws IOException {
      out.writeLong(step);
    }

    @Override
    public void fromDelta(DataInput in) throws IOException {
      total += in.readLong();
    }
  }

  private static void note(Region<?, ?> region, String event) {
    EVENTS_BY_REGION
        .computeIfAbsent(region.getName(), unused -> new CopyOnWriteArrayList<>())
        .add(event);
  }

  /** The casts fail if a callback is given a PdxInstance in place of the application's class. */
  private static void note(String observer, EntryEvent<Object, Object> event) {
    note(
        event.getRegion(),
        "%s: %s %s, %s -> %s, from a client %s, origin %s, argument %s"
            .formatted(
                observer,
                event.getOperation(),
                event.getKey(),
                (Balance) event.getOldValue(),
                (Balance) event.getNewValue(),
                event.hasClientOrigin(),
                originOf(event),
                event.getCallbackArgument()));
  }

  /**
   * In a partitioned region this depends on whether a stock client knows the key's server yet. A
   * subscriber takes it from the event's id, which for our writes a server gives.
   */
  private static String originOf(EntryEvent<Object, Object> event) {
    boolean isByAServer =
        String.valueOf(event.getDistributedMember().getName()).startsWith("server");
    return !event.getRegion().getAttributes().getDataPolicy().withReplication()
        ? "any"
        : (event.isOriginRemote() ? "remote " : "local ") + (isByAServer ? "server" : "client");
  }

  public static class Listener extends CacheListenerAdapter<Object, Object> {
    String name() {
      return "listener";
    }

    @Override
    public void afterCreate(EntryEvent<Object, Object> event) {
      note(name(), event);
    }

    @Override
    public void afterUpdate(EntryEvent<Object, Object> event) {
      note(name(), event);
    }

    @Override
    public void afterDestroy(EntryEvent<Object, Object> event) {
      note(name(), event);
    }
  }

  public static class Writer extends CacheWriterAdapter<Object, Object> {
    @Override
    public void beforeCreate(EntryEvent<Object, Object> event) {
      note("writer", event);
    }

    @Override
    public void beforeUpdate(EntryEvent<Object, Object> event) {
      note("writer", event);
    }

    @Override
    public void beforeDestroy(EntryEvent<Object, Object> event) {
      note("writer", event);
    }
  }

  public static class QueueListener implements AsyncEventListener {
    @Override
    @SuppressWarnings("rawtypes") // Geode's interface has the raw type.
    public boolean processEvents(List<AsyncEvent> events) {
      for (AsyncEvent<?, ?> event : events) {
        note(
            event.getRegion(),
            "queue: %s %s -> %s"
                .formatted(event.getOperation(), event.getKey(), event.getDeserializedValue()));
      }
      return true;
    }
  }

  /** Expires the entries with negative keys after a second. */
  public static class ExpireByDestroying implements CustomExpiry<Integer, Object>, Declarable {
    ExpirationAction action() {
      return ExpirationAction.DESTROY;
    }

    @Override
    public ExpirationAttributes getExpiry(Region.Entry<Integer, Object> entry) {
      return entry.getKey() < 0 ? new ExpirationAttributes(1, action()) : null;
    }
  }

  public static class ExpireByInvalidating extends ExpireByDestroying {
    @Override
    ExpirationAction action() {
      return ExpirationAction.INVALIDATE;
    }
  }

  /** Gives the events that a server's callbacks have seen on a region. */
  public static class SeenEvents implements Function<String> {
    @Override
    public void execute(FunctionContext<String> context) {
      context.getResultSender().lastResult(eventsOf(context.getArguments()));
    }
  }

  /** Puts a value as code on a server does, so that a replicated region holds the object itself. */
  public static class PutTimestamp implements Function<String> {
    static final Timestamp VALUE = Timestamp.valueOf("2024-01-01 10:00:00.123456789");

    @Override
    public void execute(FunctionContext<String> context) {
      Region<Object, Object> region = context.getCache().getRegion(context.getArguments());
      List.of(0, 1, 2, 3).forEach(key -> region.put(key, VALUE));
      context.getResultSender().lastResult(true);
    }
  }

  private static List<String> eventsOf(String region) {
    return new ArrayList<>(EVENTS_BY_REGION.getOrDefault(region, List.of()));
  }

  /**
   * A stock client that subscribes to a region when first asked for the events that it has seen.
   */
  public static class Subscriber
      implements java.util.function.Function<String, List<String>>, AutoCloseable {
    private final ClientCache cache;

    public Subscriber(int locatorPort) {
      cache =
          withSubscriberClassLoader(
              () ->
                  new ClientCacheFactory()
                      .set("statistic-sampling-enabled", "false")
                      .addPoolLocator("127.0.0.1", locatorPort)
                      .setPoolSubscriptionEnabled(true)
                      .create());
    }

    /** Geode finds its services through the thread's class loader. */
    private static <T> T withSubscriberClassLoader(Supplier<T> action) {
      ClassLoader usual = Thread.currentThread().getContextClassLoader();
      Thread.currentThread().setContextClassLoader(Subscriber.class.getClassLoader());
      try {
        return action.get();
      } finally {
        Thread.currentThread().setContextClassLoader(usual);
      }
    }

    @Override
    public List<String> apply(String region) {
      if (cache.getRegion(region) == null) {
        withSubscriberClassLoader(() -> subscribeTo(region));
      }
      return eventsOf(region);
    }

    private Region<Object, Object> subscribeTo(String name) {
      Region<Object, Object> region =
          cache
              .createClientRegionFactory(ClientRegionShortcut.CACHING_PROXY)
              .addCacheListener(
                  new Listener() {
                    @Override
                    String name() {
                      return "subscriber";
                    }
                  })
              .create(name);
      region.registerInterestForAllKeys(InterestResultPolicy.NONE);
      return region;
    }

    @Override
    public void close() {
      withSubscriberClassLoader(
          () -> {
            cache.close();
            return null;
          });
    }
  }
}
