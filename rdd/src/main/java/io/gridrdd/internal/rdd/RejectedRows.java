package io.gridrdd.internal.rdd;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.write.WriteReceipt;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Records the rows that a write has set aside: in the log, and in the folder {@code rejected.path}.
 */
final class RejectedRows {
  private static final Logger LOG = LogManager.getLogger(RejectedRows.class);
  private static final int LOGGED_ROWS = 10;

  private RejectedRows() {}

  private static @Nullable String folderOf(PlannedRegion region) {
    return region.grid().settings().text(Setting.REJECTED_PATH);
  }

  /** Creates the folder, so that a path that cannot be used fails the write before it starts. */
  static void checkFolder(SparkContext spark, PlannedRegion region) {
    String folder = folderOf(region);
    try {
      if (folder != null
          && region.setting(Setting.MAX_REJECTED) > 0
          && !new Path(folder)
              .getFileSystem(spark.hadoopConfiguration())
              .mkdirs(new Path(folder))) {
        throw new IOException("the folder cannot be created");
      }
    } catch (IOException | IllegalArgumentException e) {
      throw RddErrors.unusableFolder(folder, e);
    }
  }

  static void record(SparkContext spark, PlannedRegion region, List<WriteReceipt.Rejection> rows) {
    if (rows.isEmpty()) {
      return;
    }
    String folder = folderOf(region);
    if (folder == null) {
      LOG.warn(
          "Rejected {} rows for {}. Set rejected.path to keep them all. The first: {}",
          rows.size(),
          region,
          rows.stream()
              .limit(LOGGED_ROWS)
              .map(row -> "key " + row.key() + ": " + row.reason())
              .toList());
      return;
    }
    Path file =
        new Path(
            folder, "rejected-" + System.currentTimeMillis() + "-" + UUID.randomUUID() + ".json");
    try (OutputStream out = file.getFileSystem(spark.hadoopConfiguration()).create(file)) {
      ObjectMapper json = new ObjectMapper();
      for (WriteReceipt.Rejection row : rows) {
        out.write(
            json.writeValueAsBytes(
                json.createObjectNode()
                    .put("region", region.path())
                    .put("key", row.key())
                    .put("row", row.row())
                    .put("reason", row.reason())));
        out.write('\n');
      }
    } catch (IOException e) {
      throw RddErrors.rejectedRowsNotKept(region, rows.size(), file, e);
    }
    LOG.warn("Rejected {} rows for {}. They are in {}.", rows.size(), region, file);
  }
}
