package io.gridrdd.internal.transport.geode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.wire.Fault;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import javax.management.JMException;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.apache.geode.distributed.internal.InternalDistributedSystem;
import org.apache.geode.internal.cache.tier.sockets.Handshake;
import org.apache.geode.management.internal.ContextAwareSSLRMIClientSocketFactory;
import org.apache.geode.management.internal.JmxManagerLocatorRequest;
import org.apache.geode.management.internal.JmxManagerLocatorResponse;
import org.apache.geode.security.GemFireSecurityException;
import org.apache.geode.security.SecurityManager;
import org.jspecify.annotations.Nullable;

/**
 * Runs a gfsh command on a cluster's JMX manager, in the same way as gfsh does. The command
 * therefore runs with the user's own permissions.
 */
final class JmxManagerClient {
  private static final ObjectMapper JSON = new ObjectMapper();

  private JmxManagerClient() {}

  @SuppressWarnings("BanJNDI") // The address is from the grid's own locator, as gfsh's is.
  static void run(
      String command,
      List<Address> locators,
      @Nullable Properties login,
      int connectTimeoutMillis) {
    JmxManagerLocatorResponse manager = findManager(locators, connectTimeoutMillis);
    Map<String, Object> environment = new HashMap<>();
    if (manager.isJmxManagerSslEnabled()) {
      environment.put(
          "com.sun.jndi.rmi.factory.socket", new ContextAwareSSLRMIClientSocketFactory());
    }
    String host =
        manager.getHost().contains(":") ? "[" + manager.getHost() + "]" : manager.getHost();
    try {
      if (login != null) {
        environment.put(JMXConnector.CREDENTIALS, credentials(login));
      }
      try (JMXConnector connector =
          JMXConnectorFactory.connect(
              new JMXServiceURL(
                  "service:jmx:rmi:///jndi/rmi://" + host + ":" + manager.getPort() + "/jmxrmi"),
              environment)) {
        MBeanServerConnection beans = connector.getMBeanServerConnection();
        ObjectName member =
            (ObjectName)
                beans.getAttribute(
                    new ObjectName("GemFire:service=System,type=Distributed"), "MemberObjectName");
        checkResult(
            String.valueOf(
                beans.invoke(
                    member,
                    "processCommand",
                    new Object[] {command},
                    new String[] {String.class.getName()})));
      }
    } catch (Fault refusal) {
      throw refusal;
    } catch (IOException e) {
      throw new Fault(
          Fault.Kind.TRANSIENT,
          String.format(
              "The JMX manager at %s:%s cannot be used: %s. The driver must reach it; with TLS, add"
                  + " jmx to ssl.components.",
              host, manager.getPort(), Throwables.getRootCause(e)));
    } catch (JMException | RuntimeException e) {
      boolean isDenied =
          Throwables.getCausalChain(e).stream()
              .anyMatch(
                  cause ->
                      cause instanceof SecurityException
                          || cause instanceof GemFireSecurityException);
      throw new Fault(
          isDenied ? Fault.Kind.DENIED : Fault.Kind.REFUSED,
          String.valueOf(Throwables.getRootCause(e).getMessage()));
    }
  }

  /**
   * Returns the JMX credentials for a login, after any AuthInitialize has processed it. A JMX
   * manager accepts only a token, or a user name and a password.
   */
  private static Object credentials(Properties login) {
    InternalDistributedSystem system = InternalDistributedSystem.getAnyInstance();
    Properties credentials =
        Handshake.getCredentials(
            system.getConfig().getSecurityClientAuthInit(),
            login,
            system.getDistributedMember(),
            false,
            system.getLogWriter(),
            system.getSecurityLogWriter());
    String token = credentials.getProperty(SecurityManager.TOKEN);
    return token != null
        ? token
        : new String[] {
          credentials.getProperty(SecurityManager.USER_NAME, ""),
          credentials.getProperty(SecurityManager.PASSWORD, "")
        };
  }

  private static JmxManagerLocatorResponse findManager(List<Address> locators, int timeoutMillis) {
    String reason = "";
    for (Address locator : locators) {
      try {
        JmxManagerLocatorResponse response =
            JmxManagerLocatorRequest.send(
                locator.host(),
                locator.port(),
                timeoutMillis,
                InternalDistributedSystem.getAnyInstance().getConfig().toProperties());
        if (response.getHost() != null && response.getPort() > 0) {
          return response;
        }
        reason = "the cluster has none";
      } catch (IOException | ClassNotFoundException | IllegalStateException e) {
        reason = e.toString();
      }
    }
    throw new Fault(
        Fault.Kind.REFUSED,
        "No JMX manager was found ("
            + reason
            + "). Regions are made through one, as gfsh's are; set jmx-manager=true on a locator.");
  }

  /**
   * Throws if the command failed anywhere. The result is gfsh's ResultModel, whose sections are
   * tables with a row for each member, or lines of text.
   */
  static void checkResult(String result) {
    JsonNode root;
    try {
      root = JSON.readTree(result);
    } catch (IOException noJson) {
      throw new Fault(Fault.Kind.REFUSED, result);
    }
    boolean hasFailed = !root.path("status").asText().equals("OK");
    Set<String> lines = new LinkedHashSet<>();
    for (JsonNode section : root.path("content")) {
      JsonNode content = section.path("content");
      hasFailed |= Iterables.contains(content.path("Status"), TextNode.valueOf("ERROR"));
      (content.isArray() ? content : content.path("Message"))
          .forEach(line -> lines.add(line.asText()));
    }
    if (hasFailed) {
      throw new Fault(Fault.Kind.REFUSED, lines.isEmpty() ? result : String.join(" ", lines));
    }
  }
}
