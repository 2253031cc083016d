package io.gridrdd.internal.transport;

import io.gridrdd.internal.settings.Address;
import java.util.List;
import java.util.Map;

/** A started Geode client. */
public interface Connector {
  /** The server group is empty for all servers. */
  Transport connect(
      List<Address> locators,
      String serverGroup,
      Map<String, String> credentials,
      int connectTimeoutMillis);
}
