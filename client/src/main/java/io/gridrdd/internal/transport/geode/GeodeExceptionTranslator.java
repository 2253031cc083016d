package io.gridrdd.internal.transport.geode;

import com.google.common.base.Throwables;
import io.gridrdd.internal.wire.Fault;
import java.util.List;
import javax.net.ssl.SSLHandshakeException;
import org.apache.geode.cache.client.ServerRefusedConnectionException;
import org.apache.geode.security.AuthenticationFailedException;
import org.apache.geode.security.AuthenticationRequiredException;
import org.apache.geode.security.GemFireSecurityException;

/**
 * Translates the exceptions of Geode's client into {@link Fault}s. The original is not kept as the
 * cause, because its class belongs to the private class loader.
 */
final class GeodeExceptionTranslator {
  private GeodeExceptionTranslator() {}

  static Fault of(RuntimeException failure) {
    List<Throwable> chain = Throwables.getCausalChain(failure);
    String detail = String.valueOf(chain.get(chain.size() - 1).getMessage());
    for (Throwable cause : chain) {
      String message = String.valueOf(cause.getMessage());
      if (message.contains("is not registered")) {
        return new Fault(Fault.Kind.WRONG_VERSION, "GridRDD's functions are not deployed");
      }
      if (cause instanceof GemFireSecurityException && isLoginRefused(cause, message)) {
        return new Fault(
            Fault.Kind.DENIED,
            String.format(
                "The login failed: %s%s Check security.username and security.password, or"
                    + " security.auth.init.",
                message, message.endsWith(".") ? "" : "."));
      }
      // A server that is merely busy throws the same class, so the message must be checked.
      if (cause instanceof ServerRefusedConnectionException
          && message.contains("version with ordinal")) {
        return new Fault(
            Fault.Kind.UNSUPPORTED,
            "The server's Geode is too old. GridRDD supports Geode 1.15; upgrade the servers. Geode"
                + " said: "
                + message);
      }
      if (cause instanceof SSLHandshakeException) {
        return new Fault(
            Fault.Kind.TRANSIENT,
            "the TLS handshake failed (" + detail + "); check the ssl settings");
      }
    }
    return new Fault(
        Fault.Kind.TRANSIENT,
        failure instanceof Fault && chain.size() == 1
            ? detail
            : chain.get(chain.size() - 1).getClass().getSimpleName() + ": " + detail);
  }

  /**
   * Tells a refused login from one that the server has forgotten, which is worth retrying. Geode
   * throws the same classes for both.
   */
  private static boolean isLoginRefused(Throwable cause, String message) {
    return (cause instanceof AuthenticationFailedException
            || cause instanceof AuthenticationRequiredException)
        && !message.contains("User authorization attributes not found")
        && !message.contains("Failed to find the authenticated user");
  }
}
