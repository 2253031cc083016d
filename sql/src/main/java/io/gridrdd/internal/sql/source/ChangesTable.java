package io.gridrdd.internal.sql.source;

import io.gridrdd.internal.sql.stream.ChangeMicroBatches;
import io.gridrdd.internal.sql.stream.ChangeSchema;
import io.gridrdd.internal.sql.table.TableSpec;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The changes of a catalog's table, which can only be streamed. */
public final class ChangesTable implements SupportsRead {
  /** The last part of this table's name: the changes of table {@code t} are {@code t.changes}. */
  public static final String NAME = "changes";

  private final ChangeSchema columns;

  ChangesTable(ChangeSchema columns) {
    this.columns = columns;
  }

  @Override
  public String name() {
    return TableSpec.nameOf(columns.table().options().region()) + NAME;
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 has no other.
  public StructType schema() {
    return columns.toStructType();
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.MICRO_BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap readerOptions) {
    TableSpec table = columns.table();
    TableSpec withOptions =
        TableSpec.of(
            SparkSession.active(),
            table.options().with(readerOptions.asCaseSensitiveMap()),
            table.schema(),
            table.stored());
    return () ->
        new Scan() {
          @Override
          public StructType readSchema() {
            return columns.toStructType();
          }

          @Override
          public String description() {
            return name();
          }

          @Override
          public MicroBatchStream toMicroBatchStream(String checkpoint) {
            return new ChangeMicroBatches(new ChangeSchema(withOptions, true, columns.hasResync()));
          }
        };
  }

  @Override
  public String toString() {
    return name();
  }
}
