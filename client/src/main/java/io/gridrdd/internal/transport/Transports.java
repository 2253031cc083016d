package io.gridrdd.internal.transport;

import com.google.common.base.Throwables;
import io.gridrdd.GridException;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.settings.GridSettings;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.spi.DistributedSystemInitializer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Creates and caches this JVM's transports, which all tasks and jobs share. There is one transport
 * for each grid, user and set of connection settings, and one Geode client for each set of client
 * properties.
 */
public final class Transports {
  private static final String CONNECTOR_CLASS =
      "io.gridrdd.internal.transport.geode.GeodeConnector";

  /** Identifies a transport. Its {@code toString} leaves out the credentials. */
  private record Key(
      String gridId,
      List<Address> locators,
      String serverGroup,
      Map<String, String> properties,
      Map<String, String> credentials,
      int connectTimeout) {
    @Override
    public String toString() {
      return gridId;
    }
  }

  private static final Map<Address, Transport> IN_MEMORY = new ConcurrentHashMap<>();
  private static final Map<Key, Transport> TRANSPORTS = new ConcurrentHashMap<>();
  private static final Map<Map<Object, Object>, Connector> CONNECTORS = new HashMap<>();

  /**
   * The prefix of the made-up host name of an in-memory grid's locator, which is never resolved.
   */
  public static final String IN_MEMORY_HOST = "in-memory-grid-";

  private Transports() {}

  /** Makes an in-memory grid reachable in this JVM under a locator address. */
  public static void register(Address locator, Transport transport) {
    IN_MEMORY.put(locator, transport);
  }

  public static void unregister(Address locator) {
    IN_MEMORY.remove(locator);
  }

  /** Returns the transport for a grid, and starts a Geode client for it if necessary. */
  public static Transport to(String gridId, List<Address> locators, GridSettings settings) {
    if (locators.get(0).host().startsWith(IN_MEMORY_HOST)) {
      Transport transport = IN_MEMORY.get(locators.get(0));
      if (transport == null) {
        throw new GridException(
            "The in-memory grid is closed, or is in another JVM. Use it with a local Spark"
                + " master.");
      }
      return transport;
    }
    return TRANSPORTS.computeIfAbsent(
        new Key(
            gridId,
            locators,
            Objects.requireNonNullElse(settings.text(Setting.SERVER_GROUP), ""),
            settings.clientProperties(),
            settings.credentials(),
            settings.number(Setting.CONNECT_TIMEOUT)),
        Transports::connect);
  }

  private static Transport connect(Key key) {
    Properties properties = new Properties();
    properties.putAll(key.properties());
    ServiceLoader.load(DistributedSystemInitializer.class)
        .forEach(initializer -> initializer.configure(key.gridId(), properties));
    for (String store : List.of("ssl-keystore", "ssl-truststore")) {
      String path = properties.getProperty(store);
      if (path != null && !Files.isReadable(Path.of(path))) {
        throw new GridException(
            String.format(
                "Cannot read the %s %s. The file must be at that path on the driver and on every"
                    + " executor.",
                store, path));
      }
    }
    // Several users share one client, so credentials that an initializer has set are moved out of
    // the client's properties and into this user's login.
    Map<String, String> credentials = new TreeMap<>();
    for (String name : List.of("security-username", "security-password")) {
      if (properties.remove(name) instanceof String value) {
        credentials.put(name, value);
      }
    }
    credentials.putAll(key.credentials());
    return connector(properties)
        .connect(key.locators(), key.serverGroup(), credentials, key.connectTimeout());
  }

  private static synchronized Connector connector(Properties properties) {
    return CONNECTORS.computeIfAbsent(
        Map.copyOf(properties),
        unused -> {
          PrivateGeodeLoader loader =
              new PrivateGeodeLoader(properties.getProperty("security-client-auth-init", ""));
          try {
            return (Connector)
                loader
                    .loadClass(CONNECTOR_CLASS)
                    .getConstructor(Properties.class)
                    .newInstance(properties);
          } catch (ReflectiveOperationException e) {
            throw new GridException(
                String.format(
                    "Cannot start the Geode client: %s. %s",
                    Throwables.getRootCause(e), remedyFor(e)),
                e);
          }
        });
  }

  private static String remedyFor(Throwable failure) {
    // Geode's exception is matched by name, because its class belongs to the private loader.
    boolean lacksAService =
        Throwables.getCausalChain(failure).stream()
            .anyMatch(
                cause ->
                    cause instanceof ServiceConfigurationError
                        || cause
                            .getClass()
                            .getSimpleName()
                            .equals("ServiceLoadingFailureException"));
    return lacksAService
        ? "The job's jar has lost Geode's files in META-INF/services, or the classes that they"
            + " name. Merge those files when you build a fat jar, as Maven's"
            + " ServicesResourceTransformer does, and do not minimize it. Or give GridRDD's"
            + " bundle to spark-submit with --jars."
        : "Check the ssl settings and any DistributedSystemInitializer.";
  }
}
