package io.gridrdd.internal.rdd;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.Grid;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionRules;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.write.WriteReceipt;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Saves or deletes the elements of an RDD. The RDD API and DataFrame saves both run through it.
 *
 * <p>This normally takes one Spark job. If the RDD reads a region that is being written, its tasks
 * could see each other's writes, so two jobs are used. The first only encodes the entries for that
 * region and keeps them on the executors, and the second sends them. They are never recomputed: if
 * an executor that holds some is lost, the write fails.
 *
 * @param region the region to write, or null if each value's class names its region
 * @param toEntry computes an element's key and value; a delete ignores the value
 */
public record WriteJob<T>(
    ConfiguredGrids grids,
    WriteRequest.Kind kind,
    @Nullable String region,
    Function<T, ? extends Tuple2<?, ?>> toEntry)
    implements Serializable {
  private static final Logger LOG = LogManager.getLogger(WriteJob.class);

  public static <T> WriteJob<T> save(
      ConfiguredGrids grids, @Nullable String region, Function<T, ? extends Tuple2<?, ?>> toEntry) {
    return new WriteJob<>(grids, WriteRequest.Kind.PUT, region, toEntry);
  }

  public static <T> WriteJob<T> delete(ConfiguredGrids grids, String region, Function<T, ?> toKey) {
    return new WriteJob<>(
        grids,
        WriteRequest.Kind.REMOVE,
        region,
        element -> new Tuple2<>(toKey.call(element), null));
  }

  /**
   * The rows and bytes that were sent. Only one successful attempt counts for each partition.
   *
   * @param attempts for each partition, the successful task attempt that computed its entries. If a
   *     second job sent the entries, these are still the attempts of the first job.
   */
  public record Totals(long rows, long bytes, List<TaskAttempt> attempts) {}

  /**
   * Runs the write, after inspecting the RDD's ancestors for reads of the grid.
   *
   * @param expectedRegion a region to check before tasks start; if null, the driver checks only
   *     that the grids answer
   */
  public Totals run(JavaRDD<T> elements, @Nullable String expectedRegion) {
    PlannedRegion expected = null;
    if (expectedRegion != null) {
      expected = grids.open(expectedRegion, Access.WRITE);
    } else {
      grids.candidates().forEach(Grid::overview);
    }
    // Plans every read of the RDD first, so that a planning error is not reported as a failed
    // write.
    elements.getNumPartitions();
    RddAncestry ancestry = RddAncestry.of(elements.rdd());
    return run(elements, expected, ancestry.regionsRead(), ancestry.projectedReads());
  }

  /**
   * Runs the write for a caller that has already inspected the RDD's ancestors.
   *
   * @param expected the target region, if the driver has opened it
   * @param read the regions that computing the elements reads
   * @param selects the projected reads that the elements may come from
   */
  public Totals run(
      JavaRDD<T> elements,
      @Nullable PlannedRegion expected,
      List<PlannedRegion> read,
      List<ProjectedRead> selects) {
    long startNanos = System.nanoTime();
    WriteTargets targets =
        new WriteTargets(
            grids,
            region == null ? null : expected,
            read,
            kind == WriteRequest.Kind.PUT ? selects : List.of());
    if (expected != null) {
      targets.add(expected);
      if (kind == WriteRequest.Kind.PUT) {
        RegionRules.checkTimeToLive(expected);
      }
    }
    SparkJob job = SparkJob.in(elements.context());
    JavaRDD<Tuple2<String, byte[]>> firstPass =
        elements.mapPartitions(
            rows -> new WriteTask<>(this, targets, job.awaitWritingTask(), rows));
    if (targets.mayHoldBack()) {
      firstPass.persist(StorageLevel.MEMORY_AND_DISK()).rdd().localCheckpoint();
    }
    boolean mayHaveWritten = region == null || !targets.mayHoldBack();
    try {
      List<Tuple2<String, byte[]>> reports =
          firstPass.filter(output -> !WriteTask.isBatch(output)).collect();
      List<WriteReceipt> receipts = receiptsOf(marked(WriteTask.RECEIPT, reports));
      if (receipts.stream()
          .anyMatch(receipt -> targets.mustHoldBack(targets.open(receipt.region())))) {
        mayHaveWritten = true;
        receipts.addAll(receiptsOf(secondPass(firstPass, kind, targets).collect().stream()));
      }
      receipts.stream()
          .collect(Collectors.groupingBy(WriteReceipt::region))
          .forEach((path, ofRegion) -> WriteReceipt.confirm(targets.open(path), ofRegion));
      Totals totals =
          new Totals(
              receipts.stream().mapToLong(WriteReceipt::rows).sum(),
              receipts.stream().mapToLong(WriteReceipt::bytes).sum(),
              marked(WriteTask.ATTEMPT, reports).map(TaskAttempt::of).toList());
      logFinished(expected, receipts, totals, startNanos);
      return totals;
    } catch (Exception failure) {
      throw JobFailures.of(outcome(kind, expected, mayHaveWritten), failure);
    } finally {
      if (targets.mayHoldBack()) {
        firstPass.unpersist(false);
      }
    }
  }

  private void logFinished(
      @Nullable PlannedRegion expected,
      List<WriteReceipt> receipts,
      Totals totals,
      long startNanos) {
    // An empty RDD leaves no receipt to name the region.
    List<String> regions =
        receipts.isEmpty() && expected != null
            ? List.of(expected.path())
            : receipts.stream().map(WriteReceipt::region).distinct().sorted().toList();
    LOG.info(
        "Finished a {} {}: entries={}, bytes={}, millis={}",
        kind == WriteRequest.Kind.PUT ? "save to" : "delete from",
        regions,
        totals.rows(),
        totals.bytes(),
        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos));
  }

  private static JavaRDD<byte[]> secondPass(
      JavaRDD<Tuple2<String, byte[]>> firstPass, WriteRequest.Kind kind, WriteTargets targets) {
    SparkJob job = SparkJob.in(firstPass.context());
    return firstPass.mapPartitions(
        batches -> WriteTask.sendHeldBack(kind, targets, job.awaitWritingTask(), batches));
  }

  private static Stream<byte[]> marked(String mark, List<Tuple2<String, byte[]>> reports) {
    return reports.stream().filter(report -> report._1().equals(mark)).map(Tuple2::_2);
  }

  private static List<WriteReceipt> receiptsOf(Stream<byte[]> receipts) {
    return receipts.map(WriteReceipt::of).collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * Returns the sentence that starts the error message of a failed save or delete.
   *
   * @param region the target, or null if the driver does not know it
   */
  public static String outcome(
      WriteRequest.Kind kind, @Nullable PlannedRegion region, boolean mayHaveWritten) {
    String where = region == null ? "the grid" : "region " + region.path();
    String rows = mayHaveWritten ? "some rows may be" : "no row was";
    return kind == WriteRequest.Kind.PUT
        ? "The save to " + where + " failed, and " + rows + " written."
        : "The delete from " + where + " failed, and " + rows + " deleted.";
  }
}
