package io.gridrdd.internal.sql.scan;

import com.google.common.math.IntMath;
import io.gridrdd.internal.sql.table.TableOptions;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.SparkPlan;

/**
 * The root of a bare {@code SELECT *} on a table with {@code max.rows.restrict}. A Dataset has one
 * plan for all its actions, and only a collect calls {@link #executeCollect}.
 */
public final class CappedCollectExec extends PassThroughExec {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LogManager.getLogger(CappedCollectExec.class);

  /** The most rows to collect from a region. */
  public record Cap(String region, int rows) implements Serializable {}

  private final Cap cap;

  public CappedCollectExec(SparkPlan child, Cap cap) {
    super(child, cap);
    this.cap = cap;
  }

  @Override
  public RDD<InternalRow> doExecute() {
    return child.execute();
  }

  @Override
  public InternalRow[] executeCollect() {
    InternalRow[] rows = child.executeTake(IntMath.saturatedAdd(cap.rows(), 1));
    if (rows.length <= cap.rows()) {
      return rows;
    }
    LOG.warn(
        "SELECT * on {} was cut to {} rows by the option {}. Add a filter or a limit, or remove the"
            + " option.",
        cap.region(),
        cap.rows(),
        TableOptions.MAX_ROWS);
    return Arrays.copyOf(rows, cap.rows());
  }
}
