package io.gridrdd.internal.sql.write;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.sql.schema.RowEncoder;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.write.BatchWriter;
import io.gridrdd.internal.write.WriteReceipt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;

/** Applies one task's upserts and deletes. Of several changes to a key, the last wins. */
final class ChangeWriter implements DataWriter<InternalRow> {
  private static final int MAX_UNFINISHED_KEYS = 100_000;

  private final PlannedRegion region;
  private final ChangeColumns columns;
  private final RowEncoder encoder;
  private final BatchWriter upserts;
  private final BatchWriter deletes;

  /**
   * The keys whose changes the servers may not have applied yet. The value is true if the pending
   * change is a delete.
   */
  private final Map<Object, Boolean> unfinished = new HashMap<>();

  private final List<String> resyncedKeys = new ArrayList<>();
  private boolean isResync;

  ChangeWriter(PlannedRegion region, ChangeColumns columns, RowEncoder encoder, TaskHooks task) {
    this.region = region;
    this.columns = columns;
    this.encoder = encoder;
    upserts = new BatchWriter(region, WriteRequest.Kind.PUT, task);
    deletes = new BatchWriter(region, WriteRequest.Kind.REMOVE, task);
  }

  /**
   * Applies one change. Besides upsert and delete, this accepts the change types of Delta Lake's
   * change feed.
   */
  @Override
  public void write(InternalRow row) {
    isResync |= columns.isOfResync(row);
    switch (columns.typeOf(row)) {
      case TableColumns.UPSERT, "insert", "update_postimage" -> upsert(columns.storedPartOf(row));
      case TableColumns.DELETE -> {
        // The only delete in a resync batch is a marker without a key, so it is skipped. The commit
        // removes every key that the batch lacks.
        if (!columns.isOfResync(row)) {
          delete(columns.storedPartOf(row));
        }
      }
      case "update_preimage" -> {}
      default ->
          throw new GridDataException(
              "Column "
                  + TableColumns.CHANGE_TYPE
                  + " is "
                  + columns.typeOf(row)
                  + " in a row for "
                  + region
                  + ". Give upsert or delete, or rename the column to store it.");
    }
  }

  private void upsert(InternalRow row) {
    Object key = encoder.keyOf(row);
    keepOrder(key, false);
    upserts.add(key, encoder.valueOf(row));
    if (isResync) {
      resyncedKeys.add(StoredKeys.textOf(key));
    }
  }

  private void delete(InternalRow row) {
    if (encoder.lacksKey(row)) {
      throw new GridDataException(
          "A delete for "
              + region
              + " has no value in that region's key columns. Compute them from "
              + TableColumns.KEY
              + ", or name them in the source's option "
              + TableOptions.PRIMARY_KEY
              + ". If the source resyncs, keep its column "
              + TableColumns.RESYNC
              + ".");
    }
    Object key = encoder.keyOf(row);
    keepOrder(key, true);
    deletes.add(key, null);
  }

  /**
   * Keeps the changes to one key in order. Upserts and deletes are sent concurrently by two
   * writers, so both writers are flushed before a key with a pending upsert is deleted, or the
   * reverse.
   */
  private void keepOrder(Object key, boolean isDelete) {
    if (unfinished.getOrDefault(key, isDelete) != isDelete
        || unfinished.size() >= MAX_UNFINISHED_KEYS) {
      upserts.finish();
      deletes.finish();
      unfinished.clear();
    }
    unfinished.put(key, isDelete);
  }

  @Override
  public TaskCommitMessage commit() {
    WriteReceipt upserted = upserts.finish();
    WriteReceipt deleted = deletes.finish();
    WriteReceipt both =
        new WriteReceipt(
            region.path(),
            upserted.rows() + deleted.rows(),
            upserted.bytes() + deleted.bytes(),
            Stream.concat(upserted.buckets().stream(), deleted.buckets().stream()).toList());
    return new TaskCommitMessage(both, List.of(), isResync ? resyncedKeys : null);
  }

  @Override
  public void abort() {}

  @Override
  public void close() {
    upserts.close();
    deletes.close();
  }
}
