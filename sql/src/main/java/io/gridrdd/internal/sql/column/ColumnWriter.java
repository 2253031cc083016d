package io.gridrdd.internal.sql.column;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.column.ChunkBuilder;
import io.gridrdd.internal.columnstore.BatchUploader;
import io.gridrdd.internal.columnstore.UploadedBatches;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.VectorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.write.DeltaWriter;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Writes one task's rows to a column table, and records which rows the task deletes. An update is a
 * delete followed by an insert.
 */
final class ColumnWriter implements DeltaWriter<InternalRow> {
  /**
   * What a task tells the driver.
   *
   * @param deleted the positions of the rows to delete, by the index of their batch
   * @param updated how many of the deleted rows were inserted again with new values
   * @param partitions the distinct combinations of values that the task wrote in {@link
   *     ColumnWriterFactory#reportedColumns}, for a dynamic overwrite. A binary value is given as
   *     hexadecimal text, because two arrays with the same content are not equal.
   */
  record Report(
      UploadedBatches uploaded,
      Map<Integer, RoaringBitmap> deleted,
      long updated,
      Set<List<@Nullable Object>> partitions)
      implements WriterCommitMessage {}

  private final ColumnWriterFactory plan;
  private final Field[] fields;
  private final Map<String, Field> fieldsByName = new HashMap<>();
  private final BatchUploader uploader;
  private final Map<Integer, RoaringBitmap> deleted = new HashMap<>();
  private final Set<List<@Nullable Object>> partitions = new HashSet<>();
  private long updated;

  /** Takes one column's values from the rows. */
  private final class Field {
    private final Column column;
    private final VectorType held;
    private final boolean isNullable;
    private final Expression source;
    private final int ordinal;

    Field(RowMapping mapping, int index) {
      column = mapping.columns().get(index);
      held = VectorType.of(column.type());
      isNullable = mapping.nullable().get(index);
      source = mapping.sources().get(index);
      ordinal = mapping.ordinals().get(index);
    }

    /**
     * Appends this column's value in a row to a chunk. Returns the value's length if it is stored
     * as bytes, and otherwise 0.
     */
    int append(InternalRow row, ChunkBuilder chunk) {
      return ordinal >= 0
          ? append(row, ordinal, chunk)
          : append(new GenericInternalRow(new Object[] {source.eval(row)}), 0, chunk);
    }

    private int append(InternalRow row, int at, ChunkBuilder chunk) {
      if (row.isNullAt(at)) {
        if (!isNullable) {
          throw new GridDataException(
              String.format(
                  "Column %s of %s is NOT NULL, and a row has null. Filter such rows out first.",
                  column.name(), plan.region().planned()));
        }
        chunk.addNull();
      } else if (held.isBytes()) {
        byte[] bytes = held.bytesAt(row, at, column.mapping());
        chunk.addBytes(bytes);
        return bytes.length;
      } else {
        chunk.addLong(held.longAt(row, at, column.type()));
      }
      return 0;
    }

    @Nullable Object javaValueIn(InternalRow row) {
      return column.mapping().javaValueOf(source.eval(row));
    }
  }

  ColumnWriter(ColumnWriterFactory plan) {
    this.plan = plan;
    RowMapping mapping = plan.mapping();
    List<String> names = mapping == null ? List.of() : mapping.fields();
    fields = new Field[names.size()];
    Arrays.setAll(fields, index -> new Field(requireNonNull(mapping), index));
    Stream.of(fields).forEach(field -> fieldsByName.put(field.column.name(), field));
    uploader = new BatchUploader(plan.region(), plan.write(), names, plan.job().currentTask());
  }

  @Override
  public void insert(InternalRow row) {
    int bucket =
        plan.region().placesByValue() ? plan.partitionBy().bucketOf(name -> valueOf(name, row)) : 0;
    ChunkBuilder[] chunks = uploader.startRow(bucket);
    long stringBytes = 0;
    for (int i = 0; i < fields.length; i++) {
      stringBytes += fields[i].append(row, chunks[i]);
    }
    uploader.endRow(bucket, stringBytes);
    if (!plan.reportedColumns().isEmpty()) {
      List<@Nullable Object> values = new ArrayList<>();
      plan.reportedColumns().forEach(name -> values.add(reportedValueOf(name, row)));
      partitions.add(values);
    }
  }

  private @Nullable Object reportedValueOf(String column, InternalRow row) {
    Object value = valueOf(column, row);
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value;
  }

  private @Nullable Object valueOf(String column, InternalRow row) {
    return requireNonNull(fieldsByName.get(column)).javaValueIn(row);
  }

  @Override
  public void delete(InternalRow metadata, InternalRow id) {
    RowPosition position = RowPosition.of(id.getBinary(0));
    deleted.computeIfAbsent(position.batch(), unused -> new RoaringBitmap()).add(position.row());
  }

  @Override
  public void update(InternalRow metadata, InternalRow id, InternalRow row) {
    delete(metadata, id);
    insert(row);
    updated++;
  }

  @Override
  public Report commit() {
    deleted.values().forEach(RoaringBitmap::runOptimize);
    return new Report(uploader.finish(), deleted, updated, partitions);
  }

  /**
   * Does nothing. The driver removes the batches of a failed task, because the task may die without
   * being aborted.
   */
  @Override
  public void abort() {}

  @Override
  public void close() {
    uploader.close();
  }
}
