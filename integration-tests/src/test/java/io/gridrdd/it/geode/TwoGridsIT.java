package io.gridrdd.it.geode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridContext;
import io.gridrdd.GridOperations;
import io.gridrdd.internal.client.BackgroundThreads;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RemoteTypeRegistry;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.it.support.LocalSpark;
import io.gridrdd.it.support.Metrics;
import io.gridrdd.it.support.SampleClasses;
import io.gridrdd.it.support.ServerProbe;
import io.gridrdd.it.support.StockClient;
import io.gridrdd.it.support.TestClusters;
import io.gridrdd.model.GridKey;
import io.gridrdd.testkit.ClusterOptions;
import io.gridrdd.testkit.GeodeCluster;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.apache.geode.pdx.PdxInstance;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import scala.Tuple2;

/** Two independent clusters, with regions of one name and types of one id. */
class TwoGridsIT {
  @RegisterExtension
  static final GeodeCluster A = TestClusters.dedicated(new ClusterOptions().servers(1));

  @RegisterExtension
  static final GeodeCluster B = TestClusters.dedicated(new ClusterOptions().servers(1));

  /** Starts the two clusters at the same time. Their own callbacks then find them running. */
  @Order(1)
  @RegisterExtension
  static final BeforeAllCallback START_BOTH =
      context -> BackgroundThreads.forEach(List.of(A, B), GeodeCluster::start);

  record Client(@GridKey long number) implements Serializable {}

  record Invoice(@GridKey long number) implements Serializable {}

  record Note(@GridKey long number, String text, DayOfWeek day) implements Serializable {}

  private final SparkSession session = LocalSpark.session().newSession();
  private final JavaSparkContext spark = LocalSpark.context();
  private GridContext grids;

  @BeforeEach
  void nameTheGrids() {
    session.conf().set("spark.gemfire-grid.a", A.locators());
    session.conf().set("spark.gemfire-grid.b", B.locators());
    grids = GridContext.of(session);
  }

  private static long probe(GeodeCluster cluster, ServerProbe.Command command, String argument) {
    try (StockClient stock = StockClient.ofPdx(cluster)) {
      return stock.probe(command, argument);
    }
  }

  private static int typeId(GeodeCluster cluster, Class<?> type) {
    PlannedRegion region =
        ConfiguredGrids.of(Map.of("spark.gemfire-grid.g", cluster.locators()))
            .open("data", Access.READ);
    return new RemoteTypeRegistry(new RegionClient(region, TaskHooks.NONE), new TypeTable())
        .idOf(
            new PdxShape(
                type.getName(), true, List.of(new PdxShape.Slot("number", PdxFieldType.LONG))));
  }

  @Test
  void oneJobCopiesBetweenThemAndEachLearnsOnlyItsOwnTypes() {
    A.createPartitionedRegion("data", 3);
    B.createPartitionedRegion("data", 5);
    grids
        .on("a")
        .from(spark.parallelize(List.of(new Client(1), new Client(2))))
        .saveToGemFire("data");
    probe(
        B,
        ServerProbe.Command.IMPORT_PDX_TYPE,
        Invoice.class.getName() + " " + typeId(A, Client.class));
    grids.on("b").from(spark.parallelize(List.of(new Invoice(7)))).saveToGemFire("data");
    assertThat(typeId(B, Invoice.class)).isEqualTo(typeId(A, Client.class));

    assertThat(
            grids
                .on("a")
                .gridRdd("data", Object.class)
                .union(grids.on("b").gridRdd("data", Object.class))
                .collect())
        .containsExactlyInAnyOrder(new Client(1), new Client(2), new Invoice(7));
    assertThat(probe(B, ServerProbe.Command.PDX_TYPES, "Client")).isZero();
    grids.on("b").from(grids.on("a").gridRdd("data", Client.class)).saveToGemFire("data");

    try (StockClient stock = StockClient.ofPdx(B)) {
      assertThat(stock.region("data").getAll(List.of(1L, 7L)).values())
          .map(
              value ->
                  ((PdxInstance) value).getClassName() + ((PdxInstance) value).getField("number"))
          .containsExactlyInAnyOrder(Client.class.getName() + 1, Invoice.class.getName() + 7);
    }
    assertThat(probe(A, ServerProbe.Command.PDX_TYPES, "Invoice")).isZero();
    Metrics.assertRefused(
        () -> grids.gridRdd("data", Object.class).count(),
        "more than one grid: a, b",
        "on(gridId)");
  }

  @Test
  void sqlJoinsTablesOfBoth() {
    List.of(A, B).forEach(cluster -> cluster.createPartitionedRegion("people", 3));
    grids
        .on("a")
        .from(spark.parallelize(List.of(new Client(1), new Client(2))))
        .saveToGemFire("people");
    grids
        .on("b")
        .from(spark.parallelize(List.of(new Note(2, "two", null), new Note(3, "three", null))))
        .saveToGemFire("people");
    session.conf().set("spark.sql.catalog.a", "io.gridrdd.sql.GridCatalog");
    session.sql(
        "create temporary view notes using gemfire options (grid 'B', regionPath 'people')");
    assertThat(
            session
                .sql("select number, text from a.people join notes using (number)")
                .collectAsList())
        .containsExactly(RowFactory.create(2L, "two"));
  }

  @Test
  void aFlagThatServersLackIsNamed() {
    B.createPartitionedRegion("composite", 1);
    GridOperations<SampleClasses.Stone> keys =
        grids.from(spark.parallelize(List.of(new SampleClasses.Stone(1, "a")), 1));
    keys.saveToGemFire("composite", key -> new Tuple2<>(key, "value"));
    assertThatThrownBy(() -> keys.deleteFromGemFire("composite"))
        .hasMessageContaining(
            "Start the servers with " + TestClusters.FLAGS_FOR_DELETING_PDX_KEYS[0]);
  }

  @Test
  void aClusterThatRestartsBetweenJobsLeavesNoStaleTypeIds() {
    A.createPartitionedRegion("notes", 3);
    for (String text : List.of("before", "after")) {
      Note note = new Note(1, text, DayOfWeek.MONDAY);
      grids.from(spark.parallelize(List.of(note))).saveToGemFire("notes");
      assertThat(grids.gridRdd("notes", Note.class).collect()).containsExactly(note);
      try (StockClient stock = StockClient.ofPdx(A)) {
        assertThat(((PdxInstance) stock.region("notes").get(1L)).getField("text")).isEqualTo(text);
      }
      if (text.equals("before")) {
        A.restart();
        assertThat(probe(A, ServerProbe.Command.PDX_TYPES, "Note")).isZero();
      }
    }
  }
}
