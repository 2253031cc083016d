package io.gridrdd.internal.transport;

import io.gridrdd.internal.settings.Address;
import java.util.List;
import java.util.Map;

/**
 * A started Geode client. This interface and {@link Transport} are how the rest of GridRDD calls
 * code in the {@link PrivateGeodeLoader}, so they must not mention any Geode class.
 */
public interface Connector {
  /**
   * Creates a transport to one grid for one user.
   *
   * @param serverGroup the only group of servers to use, or empty for all servers
   */
  Transport connect(
      List<Address> locators,
      String serverGroup,
      Map<String, String> credentials,
      int connectTimeoutMillis);
}
