package io.gridrdd.it.security;

import static io.gridrdd.it.support.Metrics.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.GridRDD;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.Grid;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.CreateBucketsRequest;
import io.gridrdd.internal.wire.DescribeKeyClassRequest;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ReleaseCursorRequest;
import io.gridrdd.internal.wire.Request;
import io.gridrdd.internal.wire.RouteKeysRequest;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.wire.WriteSequence;
import io.gridrdd.it.rdd.TypeContract;
import io.gridrdd.it.support.ChildProcess;
import io.gridrdd.it.support.ClusterFixture;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.SampleClasses;
import io.gridrdd.it.support.ServerSide;
import io.gridrdd.it.support.SparkHome;
import io.gridrdd.it.support.TemporaryServices;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.spi.DistributedSystemInitializer;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.geode.distributed.DistributedMember;
import org.apache.geode.security.AuthInitialize;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import scala.Tuple2;

/**
 * A cluster with all that can be switched on: TLS, logins, a post-processor and the serialization
 * filter.
 */
class SecurityIT implements ClusterFixture, TypeContract, SecuredTableContract {
  private static final String PASSWORD = ServerSide.RightsByName.PASSWORD;
  private static final String STORE = newKeyStore();

  @RegisterExtension
  static final GeodeCluster CLUSTER =
      TestClusters.dedicated(
          new ClusterOptions()
              .servers(1)
              .serverJvmOptions(TestClusters.FLAGS_FOR_DELETING_PDX_KEYS)
              .classes(SampleClasses.Reading.class)
              .beforeServers("configure pdx --read-serialized=true")
              .property("security-manager", ServerSide.RightsByName.class.getName())
              .property("security-post-processor", ServerSide.PinHider.class.getName())
              .property("security-username", "admin")
              .property("security-password", PASSWORD)
              .property("validate-serializable-objects", "true")
              .property("ssl-enabled-components", "cluster,locator,server,jmx")
              .property("ssl-keystore", STORE)
              .property("ssl-keystore-password", PASSWORD)
              .property("ssl-truststore", STORE)
              .property("ssl-truststore-password", PASSWORD));

  record Card(int id, String pin) implements Serializable {}

  private static String newKeyStore() {
    String store =
        Path.of("target", "tls-" + UUID.randomUUID() + ".p12").toAbsolutePath().toString();
    ChildProcess.run(
            Map.of(),
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=ip:127.0.0.1,dns:localhost",
                "-keystore",
                store,
                "-storepass",
                PASSWORD))
        .succeeded();
    return store;
  }

  private static Map<String, String> settingsOf(String user) {
    return Map.of(
        "spark.gemfire-grid.test",
        CLUSTER.locators(),
        "spark.gridrdd.ssl.keystore",
        STORE,
        "spark.gridrdd.ssl.keystore.password",
        PASSWORD,
        "spark.gridrdd.ssl.truststore",
        STORE,
        "spark.gridrdd.ssl.truststore.password",
        PASSWORD,
        "spark.gridrdd.security.username",
        user,
        "spark.gridrdd.security.password",
        PASSWORD);
  }

  private static SparkSession sessionOf(String user) {
    SparkSession session = LocalSpark.session().newSession();
    settingsOf(user).forEach(session.conf()::set);
    session.conf().set("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog");
    session.conf().set("spark.gridrdd.ssl.components", "locator, server, jmx");
    return session;
  }

  @Override
  public SparkSession sessionAs(String user) {
    return sessionOf(user);
  }

  private GridContext as(String user) {
    return grid().with("security.username", user).with("security.password", PASSWORD);
  }

  @Override
  public GeodeCluster testGrid() {
    return CLUSTER;
  }

  @Override
  public GridContext grid() {
    return GridContext.of(sessionOf("admin"));
  }

  @Test
  void readingNeedsReadAndWritingNeedsWriteOnThatRegionAlone() {
    String region = newRegion();
    GridContext reader = as("read." + region);
    GridContext writer = as("write." + region);
    assertThat(
            writer
                .from(rdd(List.of(1, 2)))
                .saveToGemFire(region, id -> new Tuple2<>(id, new Card(id, "1234")))
                .rows())
        .isEqualTo(2);
    assertThat(reader.gridRdd(region, Card.class).where("id = 1").count()).isEqualTo(1);
    assertThat(reader.from(rdd(List.of(2))).joinWithRegion(region, Card.class).count())
        .isEqualTo(1);
    assertRefused(
        () -> writer.gridRdd(region, Card.class).count(), "not authorized for DATA:READ:" + region);
    assertRefused(
        () -> reader.from(rdd(List.of(1))).deleteFromGemFire(region),
        "not authorized for DATA:WRITE:" + region);
  }

  @Test
  void aUserLearnsNothingOfOtherRegionsAndCannotUseAnothersCursor() {
    String mine = regionOf(Collections.nCopies(50, "value").toArray());
    String secret = regionOf(new Card(1, "1234"));
    GridContext user = as("read." + mine + "+read.absent");
    assertThatThrownBy(() -> user.gridRdd("absent", String.class).count())
        .hasMessageContaining(mine)
        .hasMessageNotContaining(secret);
    assertRefused(() -> user.gridRdd(secret, Card.class).count(), "not authorized");
    assertRefused(() -> user.gridRdd("nowhere", Card.class).count(), "not authorized");
    assertRefused(() -> grid().gridRdd("PdxTypes", Object.class).count(), "Unknown region");

    PlannedRegion owner = ConfiguredGrids.of(settingsOf("admin")).open(mine, Access.READ);
    Grid other = ConfiguredGrids.of(settingsOf("read." + mine)).open(mine, Access.READ).grid();
    Server server = owner.layout().servers().get(0);
    ScanRequest scan =
        new ScanRequest(
            new Selection(Condition.always(), new ScanOutput.Rows(false, Projection.WHOLE)),
            owner.layout().allBuckets(),
            List.of(),
            ClassFilter.NONE,
            1,
            9,
            0);
    ReleaseCursorRequest release =
        new ReleaseCursorRequest(owner.grid().call(server, "/" + mine, scan).progress().cursor());
    assertThat(other.call(server, "/" + mine, release)).isFalse();
    assertThat(owner.grid().call(server, "/" + mine, release)).isTrue();
    for (Request<?> request :
        List.<Request<?>>of(
            scan,
            release,
            new RouteKeysRequest(Access.READ, List.of()),
            new CreateBucketsRequest(List.of()),
            new DescribeKeyClassRequest(Access.READ, "a"),
            new WriteRequest(
                WriteRequest.Kind.PUT,
                new WriteSequence(0, 0, 0),
                new TypeTable(),
                List.of(),
                List.of(),
                false))) {
      assertThatThrownBy(() -> other.call(server, "/" + secret, request))
          .hasMessageContaining("not authorized");
    }
  }

  @Test
  void thePostProcessorRunsBeforeConditionsEvenWithAnIndex() {
    String region = regionOf(new Card(1, "1234"));
    CLUSTER.gfsh("create index --name=pins --expression=pin --region=/" + region);
    GridRDD<Card> hidden = as("read." + region).gridRdd(region, Card.class);
    GridRDD<Card> plain = grid().gridRdd(region, Card.class);
    assertThat(hidden.union(plain).collect())
        .containsExactly(new Card(1, "****"), new Card(1, "1234"));
    assertThat(hidden.where("pin = '1234'").count()).isZero();
    assertThat(hidden.where("pin = '****'").select("pin").collect())
        .containsExactly(new Card(0, "****"));
    assertThat(
            as("read." + region)
                .from(rdd(List.of(0)))
                .joinWithRegion(region, Card.class)
                .values()
                .collect())
        .containsExactly(new Card(1, "****"));
    assertThat(plain.where("pin = '1234'").count()).isEqualTo(1);
  }

  /** Turns a token, which is the password backwards, into a login. */
  public static class TokenLogin implements AuthInitialize {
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
  void aCustomAuthInitializeLogsIn() {
    String region = regionOf("a");
    GridContext byToken =
        grid()
            .with("security.username", "nobody")
            .with("security.auth.init", TokenLogin.class.getName())
            .with("security.secret.token", new StringBuilder(PASSWORD).reverse().toString());
    assertThat(byToken.gridRdd(region, String.class).collect()).containsExactly("a");
  }

  /** Supplies all of TLS, in place of the settings. */
  public static class TlsFromElsewhere implements DistributedSystemInitializer {
    @Override
    public void configure(String gridId, Properties properties) {
      if (gridId.equals("initialized")) {
        properties.putAll(Settings.of(settingsOf("admin")).forGrid(gridId).clientProperties());
      }
    }
  }

  @Test
  void anInitializerAdjustsTheClient() {
    String region = regionOf("a");
    GridContext noTls =
        GridContext.of(LocalSpark.context())
            .with("spark.gemfire-grid.initialized", CLUSTER.locators())
            .with("security.username", "admin")
            .with("security.password", PASSWORD);
    TemporaryServices.with(
        DistributedSystemInitializer.class,
        TlsFromElsewhere.class,
        () -> assertThat(noTls.gridRdd(region, String.class).count()).isEqualTo(1));
  }

  @Test
  void aMissingOrWrongLoginOrTlsIsExplained() {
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
    SparkSession anonymous = sessionOf("nobody");
    List.of("username", "password")
        .forEach(name -> anonymous.conf().unset("spark.gridrdd.security." + name));
    assertRefused(
        () -> GridContext.of(anonymous).gridRdd("r", String.class).count(),
        "login failed",
        "security.username");
  }

  @Test
  void noSecretShowsInLogsErrorsTheEventLogOrTheUi(@TempDir Path events) throws IOException {
    Map<String, String> settings = new HashMap<>(settingsOf("admin"));
    settings.putAll(
        Map.of(
            "spark.gridrdd.security.secret.token",
            PASSWORD,
            "spark.ui.enabled",
            "true",
            "spark.ui.port",
            "0",
            "spark.eventLog.enabled",
            "true",
            "spark.eventLog.compress",
            "false",
            "spark.eventLog.dir",
            events.toString()));
    SparkHome spark = SparkHome.current();
    String output =
        spark
            .submit(SecretLeakJob.class, "local-cluster[1,1,1024]", settings, newRegion())
            .succeeded();
    assertThat(output)
        .contains(
            "saved 2", "read [v, v]", "rows 3", "login failed", "spark.gridrdd.security.password");
    assertThat(output.lines().filter(line -> line.contains(PASSWORD))).isEmpty();
    for (Path folder : List.of(events, spark.folder().resolve("work"))) {
      try (Stream<Path> files = Files.walk(folder)) {
        List<Path> logs =
            files
                .filter(
                    file ->
                        file.getFileName().toString().matches("stdout|stderr|events_.*|app-.*")
                            && Files.isRegularFile(file))
                .toList();
        assertThat(logs).isNotEmpty();
        for (Path log : logs) {
          assertThat(
                  Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
                      .filter(line -> line.contains(PASSWORD)))
              .as(log.toString())
              .isEmpty();
        }
      }
    }
    assertThat(CLUSTER.log("server1")).doesNotContain(PASSWORD);
  }

  @Test
  void theDoctorLogsIn() {
    String mine = regionOf("a");
    String hidden = regionOf("b");
    SparkHome spark = SparkHome.current();
    List<String> command =
        new ArrayList<>(
            List.of(
                ChildProcess.java(),
                "-jar",
                spark.bundle().toString(),
                "doctor",
                "--locators",
                CLUSTER.locators()));
    settingsOf("read." + mine)
        .forEach(
            (name, value) -> {
              if (name.startsWith(Settings.PREFIX)) {
                command.addAll(
                    List.of(
                        "--" + name.substring(Settings.PREFIX.length()),
                        value.equals(PASSWORD) ? "env:SECRET" : value));
              }
            });
    assertThat(
            ChildProcess.run(
                    Map.of("SPARK_HOME", spark.folder().toString(), "SECRET", PASSWORD), command)
                .succeeded())
        .contains("/" + mine)
        .doesNotContain(hidden, PASSWORD);
  }

  @Test
  void aReadThatNamesAnotherUserDoesNotGetTheCatalogsPassword() {
    String region = regionOf("a");
    SparkSession session = sessionOf("nobody");
    session.conf().set("spark.sql.catalog.grid.security.username", "read." + region);
    session.conf().set("spark.sql.catalog.grid.security.password", PASSWORD);
    assertThat(session.table("grid." + region).count()).isOne();
    assertThatThrownBy(
            () ->
                session.read().option("security.username", "admin").table("grid." + region).count())
        .hasMessageContaining("login failed");
  }
}
