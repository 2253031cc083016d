package io.gridrdd.testkit;

import io.gridrdd.GridContext;
import io.gridrdd.internal.settings.Settings;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A grid for tests, and a JUnit 5 extension. In a static {@code @RegisterExtension} field it lasts
 * for the class; in an instance field, for one test. Without JUnit, start and close it yourself.
 */
public abstract class TestGrid
    implements AutoCloseable,
        BeforeAllCallback,
        BeforeEachCallback,
        AfterEachCallback,
        AfterAllCallback {
  static final int DEFAULT_BUCKETS = 13;
  private static final String GRID_ID = "test";

  private @Nullable String startedByContextId;

  TestGrid() {}

  /** Starts the grid, unless it is running. */
  public abstract TestGrid start();

  /**
   * The value for a {@code spark.gemfire-grid.<id>} setting, for jobs that make their own context.
   */
  public abstract String locators();

  /** A context for this grid alone. */
  public GridContext context(JavaSparkContext spark) {
    return onThisGrid(GridContext.of(spark));
  }

  /** A context for this grid alone. */
  public GridContext context(SparkSession spark) {
    return onThisGrid(GridContext.of(spark));
  }

  private GridContext onThisGrid(GridContext context) {
    return context.with(Settings.GRID_PREFIX + GRID_ID, locators()).on(GRID_ID);
  }

  /** Creates a partitioned region of 13 buckets. A subregion's parent must be replicated. */
  public void createPartitionedRegion(String name) {
    createPartitionedRegion(name, DEFAULT_BUCKETS);
  }

  /** Creates a partitioned region. */
  public abstract void createPartitionedRegion(String name, int buckets);

  /** Creates a replicated region. */
  public abstract void createReplicatedRegion(String name);

  /** Stops the grid and discards its data. */
  @Override
  public abstract void close();

  @Override
  public void beforeAll(ExtensionContext context) {
    beforeEach(context);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    if (startedByContextId == null) {
      startedByContextId = context.getUniqueId();
      start();
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (context.getUniqueId().equals(startedByContextId)) {
      startedByContextId = null;
      close();
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    afterEach(context);
  }
}
