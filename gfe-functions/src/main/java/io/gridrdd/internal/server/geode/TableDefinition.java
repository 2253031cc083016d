package io.gridrdd.internal.server.geode;

import java.util.Properties;
import java.util.function.Supplier;
import org.apache.geode.cache.Cache;
import org.apache.geode.cache.util.CacheListenerAdapter;

/**
 * Carries a table's definition as a parameter in its region's configuration, so that Geode makes,
 * keeps and drops the two together. It does nothing with events. Clusters store this class's name.
 * Compiled for Java 8; see {@link Launcher}.
 */
public final class TableDefinition extends CacheListenerAdapter<Object, Object>
    implements Supplier<String> {
  /** The name of the parameter. */
  public static final String PARAMETER = "definition";

  private String definition = "";

  @Override
  public void initialize(Cache cache, Properties parameters) {
    definition = parameters.getProperty(PARAMETER, "");
  }

  /** Through a JDK interface, as this object may be of an earlier deployment than its reader. */
  @Override
  public String get() {
    return definition;
  }
}
