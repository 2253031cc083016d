package io.gridrdd.it.spark;

import io.gridrdd.internal.rdd.ScalaBridge;
import org.apache.spark.MapOutputTrackerMaster;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.shuffle.MetadataFetchFailedException;

/** Does to a local job what the loss of an executor does on a cluster. */
final class LostShuffles {
  private LostShuffles() {}

  /**
   * Call from the tasks that read the newest shuffle. In the stage's first attempt, its last task
   * finds all shuffle output gone, so that Spark runs the earlier stages again.
   */
  static void failLastTaskOnce() throws MetadataFetchFailedException {
    TaskContext task = TaskContext.get();
    if (task.stageAttemptNumber() > 0 || task.partitionId() < task.numPartitions() - 1) {
      return;
    }
    MapOutputTrackerMaster outputs = (MapOutputTrackerMaster) SparkEnv.get().mapOutputTracker();
    int newest =
        ScalaBridge.toJava(outputs.shuffleStatuses()).keySet().stream()
            .mapToInt(Integer.class::cast)
            .max()
            .orElseThrow();
    outputs.removeOutputsOnExecutor(SparkEnv.get().executorId());
    throw new MetadataFetchFailedException(newest, task.partitionId(), "The executor is lost.");
  }
}
