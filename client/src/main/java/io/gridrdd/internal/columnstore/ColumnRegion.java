package io.gridrdd.internal.columnstore;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import java.io.Serializable;

/**
 * A column table's region, with the options that the table was created with.
 *
 * @param batchBytes the size of a full batch before encoding
 * @param placesByValue whether a row's values decide its bucket; if not, any bucket will do
 */
public record ColumnRegion(
    PlannedRegion planned, int batchBytes, long retentionMillis, boolean placesByValue)
    implements Serializable {
  /**
   * Reads the table's current version from its manifest.
   *
   * @param maySweep whether to start a sweep in the background if a sweep is due
   */
  public TableVersion read(boolean maySweep) {
    Manifest manifest = new ManifestEntry(this).read();
    checkNotLost(manifest.version);
    if (maySweep && manifest.nextSweep() <= System.currentTimeMillis()) {
      SweepSchedule.add(this, manifest.nextSweep());
    }
    return manifest.version;
  }

  void checkNotLost(TableVersion version) {
    if (version.isLost()) {
      throw new GridException(
          "Cannot use "
              + planned
              + ": the list of its rows was lost with a server. Load it again with INSERT"
              + " OVERWRITE, or TRUNCATE it. Give a table REDUNDANCY or PERSISTENT to outlive a"
              + " server.");
    }
  }

  /** Returns the error for a batch that a version of the table names, and that no server has. */
  GridException missingBatch(int bucket) {
    return new GridException(
        String.format(
            "A batch of rows is missing from bucket %s of %s. If the table was changed after this"
                + " query was planned, and its old rows have been removed since, because of"
                + " COLUMN_RETENTION or to free memory, run the query anew. Otherwise the bucket"
                + " was lost with a server: load the table again with INSERT OVERWRITE.",
            bucket, planned));
  }

  /** Returns this region with the layout that the servers report now. */
  ColumnRegion refreshed() {
    RegionClient client = new RegionClient(planned, TaskHooks.NONE);
    return new ColumnRegion(
        new PlannedRegion(
            planned.grid(), planned.path(), planned.access(), client.refresh(client.layout())),
        batchBytes,
        retentionMillis,
        placesByValue);
  }
}
