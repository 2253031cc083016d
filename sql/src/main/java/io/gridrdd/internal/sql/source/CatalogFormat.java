package io.gridrdd.internal.sql.source;

import io.gridrdd.GridException;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * Registers {@code row} and {@code column}, SnappyData's names for its two kinds of table, as Spark
 * data source formats. The formats cannot read or write anything. They exist because Spark looks up
 * a writer's format even when a catalog creates the table.
 */
public abstract class CatalogFormat implements DataSourceRegister, TableProvider {
  /** The format {@code row}. */
  public static final class RowFormat extends CatalogFormat {
    @Override
    public String shortName() {
      return "row";
    }
  }

  /** The format {@code column}. */
  public static final class ColumnFormat extends CatalogFormat {
    @Override
    public String shortName() {
      return StoredTableDefinition.COLUMN_PROVIDER;
    }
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

  private GridException outsideCatalog() {
    return new GridException(
        "A "
            + shortName()
            + " table belongs in GridRDD's catalog. Set"
            + " spark.sql.catalog.grid=io.gridrdd.sql.GridCatalog and name the table grid.<name>,"
            + " or use the format gemfire for an existing region.");
  }
}
