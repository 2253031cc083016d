package io.gridrdd.internal.transport.geode;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.wire.Fault;
import org.apache.geode.cache.client.ServerRefusedConnectionException;
import org.junit.jupiter.api.Test;

class GeodeExceptionTranslatorTest {
  @Test
  void aServerThatIsOlderThanTheClientIsNotRetried() {
    // These are the words of a server of Geode 1.14.4.
    Fault fault =
        GeodeExceptionTranslator.of(
            new ServerRefusedConnectionException(
                null,
                "Peer or client version with ordinal 150 not supported. Highest known version is"
                    + " 1.14.0"));

    assertThat(fault.kind().isRetryable()).isFalse();
    assertThat(fault).hasMessageContainingAll("supports Geode 1.15", "1.14.0");
  }

  @Test
  void aServerThatIsBusyIsRetried() {
    Fault fault =
        GeodeExceptionTranslator.of(
            new ServerRefusedConnectionException(null, "exceeded max-connections 800"));

    assertThat(fault.kind().isRetryable()).isTrue();
  }
}
