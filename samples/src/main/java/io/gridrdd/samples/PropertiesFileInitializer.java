package io.gridrdd.samples;

import io.gridrdd.spi.DistributedSystemInitializer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/**
 * An example {@link DistributedSystemInitializer}. It gives the Geode client the properties in a
 * class path resource that is named after the grid, such as {@code main.gemfire.properties}. To use
 * it, list it in {@code META-INF/services/io.gridrdd.spi.DistributedSystemInitializer}.
 */
public final class PropertiesFileInitializer implements DistributedSystemInitializer {
  @Override
  public void configure(String gridId, Properties properties) {
    try (InputStream file = getClass().getResourceAsStream("/" + gridId + ".gemfire.properties")) {
      if (file != null) {
        properties.load(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
