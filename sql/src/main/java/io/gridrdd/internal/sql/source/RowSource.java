package io.gridrdd.internal.sql.source;

import io.gridrdd.GridException;
import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * Makes {@code row}, SnappyData's name for a row table, a format that Spark knows. Spark looks a
 * writer's format up even when a catalog does the work.
 */
public final class RowSource implements DataSourceRegister, TableProvider {
  @Override
  public String shortName() {
    return "row";
  }

  @Override
  public boolean supportsExternalMetadata() {
    return true;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    throw outsideCatalog();
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    throw outsideCatalog();
  }

  private static GridException outsideCatalog() {
    return new GridException(
        "A row table belongs in GridRDD's catalog. Set"
            + " spark.sql.catalog.grid=io.gridrdd.sql.GridCatalog and name the table grid.<name>,"
            + " or use the format gemfire for an existing region.");
  }
}
