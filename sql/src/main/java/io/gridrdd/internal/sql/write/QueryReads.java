package io.gridrdd.internal.sql.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.rdd.RddAncestry;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.scan.GemFireScan;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.write.PriorRead;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.ExternalRDD;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.execution.columnar.InMemoryRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;

/** Finds the reads of regions that a query's rows come from. */
final class QueryReads {
  private QueryReads() {}

  /**
   * Returns the reads behind a query. The plan is searched as well as the RDD, whose lineage leaves
   * out the broadcast side of a join.
   *
   * @param rows the RDD that computes the query, if it is known
   */
  static List<PriorRead> of(
      QueryExecution query, Optional<RDD<InternalRow>> rows, PlannedRegion target) {
    List<PriorRead> reads = new ArrayList<>();
    List<RDD<?>> roots = new ArrayList<>();
    rows.ifPresent(roots::add);
    for (LogicalPlan node : PlanTraversal.nodesOf(query.optimizedPlan())) {
      if (node instanceof DataSourceV2ScanRelation relation
          && relation.scan() instanceof GemFireScan scan) {
        reads.add(new PriorRead(scan.region(), null, PriorRead.Link.INPUT));
      } else if (node instanceof InMemoryRelation cached) {
        roots.add(cached.cacheBuilder().cachedColumnBuffers());
      } else if (node instanceof LogicalRDD given) {
        roots.add(given.rdd());
      } else if (node instanceof ExternalRDD<?> given) {
        roots.add(given.rdd());
      }
    }
    reads.addAll(RddAncestry.of(query.sparkSession().sparkContext(), roots).readsOfRows(target));
    return reads;
  }

  /**
   * Returns the reads behind the running V2 write. Call it when Spark asks for the writer factory.
   */
  static List<PriorRead> ofRunningWrite(Optional<RDD<InternalRow>> rows, PlannedRegion target) {
    return SparkInternals.running(SQLExecution.EXECUTION_ID_KEY())
        .map(query -> of(query, rows, target))
        .orElse(List.of());
  }
}
