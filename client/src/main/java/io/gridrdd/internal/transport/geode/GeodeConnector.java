package io.gridrdd.internal.transport.geode;

import io.gridrdd.GridException;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.transport.Connector;
import io.gridrdd.internal.transport.Transport;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.geode.cache.client.ClientCache;
import org.apache.geode.cache.client.ClientCacheFactory;
import org.apache.geode.logging.internal.LoggingSession;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.simple.SimpleLogger;
import org.apache.logging.log4j.simple.SimpleLoggerContext;
import org.apache.logging.log4j.spi.ExtendedLogger;
import org.apache.logging.log4j.spi.ExtendedLoggerWrapper;

/**
 * Starts GridRDD's private ClientCache, and creates transports that share it. The cache has no
 * regions and holds no PDX types, as only byte arrays pass through it.
 */
public final class GeodeConnector implements Connector {

  private final ClientCache cache;
  private final boolean hasAuthInitialize;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            Thread thread = new Thread(null, task, "gridrdd-timer", 0, false);
            thread.setDaemon(true);
            thread.setContextClassLoader(GeodeConnector.class.getClassLoader());
            return thread;
          });

  public GeodeConnector(Properties settings) {
    Properties properties = new Properties();
    // The application's gemfire.properties and cache.xml describe its own client, not this one.
    Stream.of(
            "cache-xml-file", "log-file", "statistic-archive-file", "durable-client-id", "locators")
        .forEach(name -> properties.setProperty(name, ""));
    properties.setProperty("statistic-sampling-enabled", "false");
    properties.setProperty("thread-monitor-enabled", "false");
    properties.putAll(settings);
    hasAuthInitialize = settings.containsKey("security-client-auth-init");
    timer.setRemoveOnCancelPolicy(true);
    silenceBanner();
    cache = inPrivateLoader(() -> new ClientCacheFactory(properties).create());
  }

  /**
   * Stops Geode from logging its start-up banner, which lists the command line and every system
   * property, where Spark puts secrets. Geode has no switch for it, so the logger that prints it is
   * redirected to a silent one. Only the private copy of Geode is affected.
   */
  private static void silenceBanner() {
    try {
      Field logger = LoggingSession.class.getDeclaredField("logger");
      Field target = ExtendedLoggerWrapper.class.getDeclaredField("logger");
      AccessibleObject.setAccessible(new Field[] {logger, target}, true);
      ExtendedLogger silent = new SimpleLoggerContext().getLogger("silent");
      ((SimpleLogger) silent).setLevel(Level.OFF);
      target.set(logger.get(null), silent);
    } catch (ReflectiveOperationException e) {
      throw new GridException(
          "This Geode would log secrets as it starts. Use the version that GridRDD is built for.",
          e);
    }
  }

  /**
   * Runs an action with the private loader as the thread's context class loader, which is where
   * Geode looks for classes and services.
   */
  static <T> T inPrivateLoader(Supplier<T> action) {
    Thread thread = Thread.currentThread();
    ClassLoader callersLoader = thread.getContextClassLoader();
    thread.setContextClassLoader(GeodeConnector.class.getClassLoader());
    try {
      return action.get();
    } finally {
      thread.setContextClassLoader(callersLoader);
    }
  }

  @Override
  public Transport connect(
      List<Address> locators,
      String serverGroup,
      Map<String, String> credentials,
      int connectTimeoutMillis) {
    Properties login = new Properties();
    login.putAll(credentials);
    return new GeodeTransport(
        cache,
        timer,
        locators,
        serverGroup,
        hasAuthInitialize || !login.isEmpty() ? login : null,
        connectTimeoutMillis);
  }
}
