package io.gridrdd.it.support;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Properties;
import org.apache.geode.cache.Region;
import org.apache.geode.cache.client.ClientCache;
import org.apache.geode.cache.client.ClientCacheFactory;
import org.apache.geode.cache.client.ClientRegionShortcut;
import org.apache.geode.cache.execute.FunctionService;
import org.apache.geode.distributed.DistributedMember;
import org.apache.geode.pdx.ReflectionBasedAutoSerializer;
import org.apache.geode.security.AuthInitialize;

/** An application's own ClientCache, which knows nothing of GridRDD. */
public final class StockClient implements AutoCloseable {
  public final ClientCache cache;

  private StockClient(GeodeCluster cluster, ClientCacheFactory factory) {
    Address locator = Address.parseList("locators", cluster.locators()).get(0);
    factory
        .set("statistic-sampling-enabled", "false")
        .addPoolLocator(locator.host(), locator.port())
        .setPoolReadTimeout(60_000);
    Thread thread = Thread.currentThread();
    ClassLoader original = thread.getContextClassLoader();
    thread.setContextClassLoader(new WithoutGfsh(original));
    try {
      cache = factory.create();
    } finally {
      thread.setContextClassLoader(original);
    }
  }

  /**
   * Hides gfsh's services, which an application's client would not have. A cache that finds them
   * searches every jar of the tests as it starts.
   */
  private static final class WithoutGfsh extends ClassLoader {
    WithoutGfsh(ClassLoader parent) {
      super(parent);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
      return Collections.enumeration(
          Collections.list(super.getResources(name)).stream()
              .filter(url -> !url.getPath().matches(".*geode-gfsh.*CacheService"))
              .toList());
    }
  }

  /** Stores the samples with Geode's auto-serializer. */
  public static StockClient ofObjects(GeodeCluster cluster) {
    return new StockClient(
        cluster,
        new ClientCacheFactory()
            .setPdxSerializer(
                new ReflectionBasedAutoSerializer(
                    ".*SampleClasses.(Animal|Dog|Ordered|Everything)")));
  }

  public static StockClient autoSerializing(GeodeCluster cluster, String classPattern) {
    return new StockClient(
        cluster,
        new ClientCacheFactory().setPdxSerializer(new ReflectionBasedAutoSerializer(classPattern)));
  }

  public static StockClient ofPdx(GeodeCluster cluster) {
    return new StockClient(cluster, new ClientCacheFactory().setPdxReadSerialized(true));
  }

  public static StockClient loggedInAs(String user, GeodeCluster cluster) {
    return new StockClient(
        cluster,
        new ClientCacheFactory()
            .set("security-client-auth-init", Login.class.getName())
            .set("security-username", user)
            .set("security-password", SecurityPlugins.RightsByName.PASSWORD));
  }

  /** Logs in with the client's own security properties. */
  public static final class Login implements AuthInitialize {
    @Override
    public Properties getCredentials(Properties given, DistributedMember server, boolean isPeer) {
      return given;
    }
  }

  public Region<Object, Object> region(String name) {
    Region<Object, Object> known = cache.getRegion(name);
    return known != null
        ? known
        : cache.createClientRegionFactory(ClientRegionShortcut.PROXY).create(name);
  }

  /** Runs a command of {@link ServerProbe} on every server, and returns the sum of the results. */
  public long probe(ServerProbe.Command command, String argument) {
    return onServers(new ServerProbe(), new String[] {command.name(), argument}).stream()
        .mapToLong(Long.class::cast)
        .sum();
  }

  /** Each server's result of a function. */
  @SuppressWarnings("unchecked")
  public List<?> onServers(org.apache.geode.cache.execute.Function<?> function, Object arguments) {
    return (List<?>)
        FunctionService.onServers(cache).setArguments(arguments).execute(function).getResult();
  }

  @Override
  public void close() {
    cache.close();
  }
}
