package io.gridrdd.samples;

import io.gridrdd.spi.DistributedSystemInitializer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/**
 * Adds the Geode properties of a class path resource named for the grid, such as {@code
 * main.gemfire.properties}. To use it, name it in {@code
 * META-INF/services/io.gridrdd.spi.DistributedSystemInitializer}.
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
