package io.gridrdd.internal.sql.write;

import io.gridrdd.GridException;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.write.SupportsTruncate;
import org.apache.spark.sql.connector.write.V1Write;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;
import org.apache.spark.sql.internal.connector.SupportsStreamingUpdateAsAppend;
import org.apache.spark.sql.sources.InsertableRelation;

/** Inserts into a table. Every insert is an upsert, so a stream's updates are appends too. */
public final class GemFireWriteBuilder
    implements WriteBuilder, SupportsTruncate, SupportsStreamingUpdateAsAppend {
  private final TableSpec table;
  private final Supplier<TableSpec> streamTable;
  private final Supplier<SaveMode> defaultMode;
  private boolean truncates;

  public GemFireWriteBuilder(
      TableSpec table, Supplier<TableSpec> streamTable, Supplier<SaveMode> defaultMode) {
    this.streamTable = streamTable;
    this.table = table;
    this.defaultMode = defaultMode;
  }

  /**
   * Returns the kinds of write that a table supports. Batch writes use V1, because Spark refuses
   * its default save mode for a V2 batch write.
   */
  public static Set<TableCapability> capabilities(TableOptions options) {
    return Set.of(
        TableCapability.V1_BATCH_WRITE, TableCapability.TRUNCATE, TableCapability.STREAMING_WRITE);
  }

  @Override
  public WriteBuilder truncate() {
    truncates = true;
    return this;
  }

  @Override
  public V1Write build() {
    return new V1Write() {
      @Override
      public InsertableRelation toInsertableRelation() {
        return (rows, unused) -> {
          SaveMode mode = defaultMode.get();
          DataFrameSaver.save(
              table, rows, truncates && mode == SaveMode.Append ? SaveMode.Overwrite : mode);
        };
      }

      @Override
      public StreamingWrite toStreaming() {
        if (truncates) {
          throw new GridException(
              "A region cannot be a stream's sink in complete mode. Use update mode, which writes"
                  + " the same rows.");
        }
        return new GemFireStreamingWrite(streamTable.get());
      }
    };
  }
}
