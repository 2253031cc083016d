package io.gridrdd.it.security;

import static io.gridrdd.it.support.Metrics.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.TemporaryServices;
import io.gridrdd.spi.DistributedSystemInitializer;
import java.util.List;
import java.util.Properties;
import org.apache.geode.distributed.DistributedMember;
import org.apache.geode.security.AuthInitialize;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** The ways to log in and to set up TLS, and the errors when a login or TLS fails. */
interface LoginContract extends SecuredFixture {
  /** Turns a token, which is the password backwards, into a login. */
  class TokenLogin implements AuthInitialize {
    @Override
    public Properties getCredentials(Properties given, DistributedMember server, boolean isPeer) {
      Properties login = new Properties();
      login.setProperty("security-username", "admin");
      login.setProperty(
          "security-password",
          new StringBuilder(given.getProperty("security-token")).reverse().toString());
      return login;
    }
  }

  @Test
  default void aCustomAuthInitializeLogsIn() {
    String region = regionOf("a");
    GridContext byToken =
        grid()
            .with("security.username", "nobody")
            .with("security.auth.init", TokenLogin.class.getName())
            .with("security.secret.token", new StringBuilder(PASSWORD).reverse().toString());
    assertThat(byToken.gridRdd(region, String.class).collect()).containsExactly("a");
  }

  /** Supplies all of TLS, in place of the settings. */
  class TlsFromElsewhere implements DistributedSystemInitializer {
    @Override
    public void configure(String gridId, Properties properties) {
      if (gridId.equals("initialized")) {
        properties.putAll(
            Settings.of(SecuredCluster.settingsOf("admin")).forGrid(gridId).clientProperties());
      }
    }
  }

  @Test
  default void anInitializerAdjustsTheClient() {
    String region = regionOf("a");
    GridContext noTls =
        GridContext.of(LocalSpark.context())
            .with("spark.gemfire-grid.initialized", testGrid().locators())
            .with("security.username", "admin")
            .with("security.password", PASSWORD);
    TemporaryServices.with(
        DistributedSystemInitializer.class,
        TlsFromElsewhere.class,
        () -> assertThat(noTls.gridRdd(region, String.class).count()).isEqualTo(1));
  }

  @Test
  default void aMissingOrWrongLoginOrTlsIsExplained() {
    assertRefused(
        () -> grid().with("security.password", "wrong").gridRdd("r", String.class).count(),
        "login failed",
        "security.password");
    assertRefused(
        () ->
            grid()
                .with("ssl.enabled", "false")
                .with("connect.timeout", "1s")
                .gridRdd("r", String.class)
                .count(),
        "Cannot reach",
        "ssl settings");
    assertRefused(
        () -> grid().with("ssl.truststore", "missing.jks").gridRdd("r", String.class).count(),
        "missing.jks",
        "every executor");
    SparkSession anonymous = sessionAs("nobody");
    List.of("username", "password")
        .forEach(name -> anonymous.conf().unset("spark.gridrdd.security." + name));
    assertRefused(
        () -> GridContext.of(anonymous).gridRdd("r", String.class).count(),
        "login failed",
        "security.username");
  }

  @Test
  default void aReadThatNamesAnotherUserDoesNotGetTheCatalogsPassword() {
    String region = regionOf("a");
    SparkSession session = sessionAs("nobody");
    session.conf().set("spark.sql.catalog.grid.security.username", "read." + region);
    session.conf().set("spark.sql.catalog.grid.security.password", PASSWORD);
    assertThat(session.table("grid." + region).count()).isOne();
    assertThatThrownBy(
            () ->
                session.read().option("security.username", "admin").table("grid." + region).count())
        .hasMessageContaining("login failed");
  }
}
