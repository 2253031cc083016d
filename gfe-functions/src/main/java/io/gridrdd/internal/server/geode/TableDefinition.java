package io.gridrdd.internal.server.geode;

import java.util.Properties;
import java.util.function.Supplier;
import org.apache.geode.cache.Cache;
import org.apache.geode.cache.util.CacheListenerAdapter;

/**
 * A cache listener that only stores a table's definition, as a parameter in its region's
 * configuration. Geode then creates, keeps and drops the definition together with the region.
 *
 * <p>Cluster configurations refer to this class by name, so it must not be renamed or moved. It is
 * compiled for Java 8; see {@link Launcher}.
 */
public final class TableDefinition extends CacheListenerAdapter<Object, Object>
    implements Supplier<String> {
  /** The name of the listener's parameter that holds the definition. */
  public static final String PARAMETER = "definition";

  private String definition = "";

  @Override
  public void initialize(Cache cache, Properties parameters) {
    definition = parameters.getProperty(PARAMETER, "");
  }

  /**
   * Returns the definition. Callers use the JDK's Supplier interface, because this object may come
   * from an earlier deployment of the jar, whose classes are not theirs.
   */
  @Override
  public String get() {
    return definition;
  }
}
