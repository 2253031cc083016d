package io.gridrdd.internal.rdd;

import com.google.common.collect.AbstractIterator;
import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.mapping.EntityAnnotations;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.write.BatchWriter;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Writes one partition of a {@link WriteJob}, as Spark iterates over it. Its elements are the
 * batches that are held back for a second job, each paired with its region's path, followed by a
 * receipt for each region and the task's attempt. All are byte arrays, which any Spark serializer
 * can handle.
 */
final class WriteTask<T> extends AbstractIterator<Tuple2<String, byte[]>> {
  /**
   * The first half of an output pair that holds a receipt. A held-back batch has its region's path
   * there instead.
   */
  static final String RECEIPT = "";

  /** The first half of an output pair that holds a {@link TaskAttempt}. */
  static final String ATTEMPT = "attempt";

  private record Target(BatchWriter writer, List<ProjectionGuard> guards) {}

  private final WriteJob<T> job;
  private final WriteTargets regions;
  private final SparkTask task;
  private final Iterator<T> rows;
  private final Map<String, Target> byPath = new HashMap<>();
  private final Map<String, Target> byName = new HashMap<>();
  private final Queue<Tuple2<String, byte[]>> output = new ArrayDeque<>();
  private boolean isFinished;

  WriteTask(WriteJob<T> job, WriteTargets regions, SparkTask task, Iterator<T> rows) {
    this.job = job;
    this.regions = regions;
    this.task = task;
    this.rows = rows;
  }

  @Override
  protected @Nullable Tuple2<String, byte[]> computeNext() {
    while (output.isEmpty() && !isFinished) {
      if (rows.hasNext()) {
        write(rows.next());
      } else {
        finish();
      }
    }
    return output.isEmpty() ? endOfData() : output.remove();
  }

  private void write(T row) {
    Tuple2<?, ?> entry = UserCode.call(job.toEntry(), row);
    if (entry == null || (job.region() == null && entry._2() == null)) {
      throw new GridDataException("An element or its value is null. Filter such rows out first.");
    }
    String name =
        job.region() != null ? job.region() : EntityAnnotations.of(entry._2().getClass()).region();
    Target target = byName.get(name);
    if (target == null) {
      target = byPath.computeIfAbsent(ConfiguredGrids.pathOf(name), this::open);
      byName.put(name, target);
    }
    target.writer().add(entry._1(), entry._2());
    for (ProjectionGuard guard : target.guards()) {
      guard.check(entry._1(), entry._2());
    }
  }

  private Target open(String path) {
    PlannedRegion region = regions.open(path);
    BatchWriter writer = new BatchWriter(region, job.kind(), task);
    task.onEnd(writer::close);
    if (regions.mustHoldBack(region)) {
      writer.holdBack(batch -> output.add(new Tuple2<>(path, batch)));
    }
    return new Target(
        writer,
        regions.selectsFrom(region).stream()
            .map(select -> new ProjectionGuard(select, job.grids(), task))
            .toList());
  }

  private void finish() {
    isFinished = true;
    for (Target target : byPath.values()) {
      target.guards().forEach(ProjectionGuard::finish);
      output.add(new Tuple2<>(RECEIPT, target.writer().finish().toBytes()));
    }
    output.add(new Tuple2<>(ATTEMPT, TaskAttempt.current().toBytes()));
  }

  /** Returns whether an element is a held-back batch, whose first part is a region's path. */
  static boolean isBatch(Tuple2<String, byte[]> element) {
    return element._1().startsWith("/");
  }

  /** Sends the batches that the first job held back for one partition, and returns the receipts. */
  static Iterator<byte[]> sendHeldBack(
      WriteRequest.Kind kind,
      WriteTargets regions,
      SparkTask task,
      Iterator<Tuple2<String, byte[]>> firstPass) {
    Map<String, BatchWriter> writers = new HashMap<>();
    task.onEnd(() -> writers.values().forEach(BatchWriter::close));
    firstPass.forEachRemaining(
        batch -> {
          if (isBatch(batch)) {
            writers
                .computeIfAbsent(
                    batch._1(), path -> new BatchWriter(regions.open(path), kind, task))
                .sendHeldBack(batch._2());
          }
        });
    return writers.values().stream().map(writer -> writer.finish().toBytes()).iterator();
  }
}
