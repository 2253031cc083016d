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
 * Words Geode's exceptions. They are not kept as causes, as their classes are of our private
 * loader.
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
            "The login failed: "
                + message
                + (message.endsWith(".") ? "" : ".")
                + " Check security.username and security.password, or security.auth.init.");
      }
      // A server that is only busy refuses with the same class.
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

  /** A server that has only forgotten an earlier login says so with the same classes. */
  private static boolean isLoginRefused(Throwable cause, String message) {
    return (cause instanceof AuthenticationFailedException
            || cause instanceof AuthenticationRequiredException)
        && !message.contains("User authorization attributes not found")
        && !message.contains("Failed to find the authenticated user");
  }
}
