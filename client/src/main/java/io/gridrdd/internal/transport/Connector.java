package io.gridrdd.internal.transport;

import io.gridrdd.internal.settings.Address;
import java.util.List;
import java.util.Map;

/** A started Geode client. */
public interface Connector {
  Transport connect(
      List<Address> locators, Map<String, String> credentials, int connectTimeoutMillis);
}
