package io.gridrdd.internal.client;

import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.Access;
import java.io.Serializable;

/**
 * A region as the driver found it when it planned a job. Tasks start from this layout, and compare
 * later layouts with it to detect buckets that have lost their data.
 *
 * @param access whether the region was opened to read or to write, which decides the permission
 *     that the servers check
 */
public record PlannedRegion(Grid grid, String path, Access access, RegionLayout layout)
    implements Serializable {
  /** Returns the value of a numeric setting for this region's grid. */
  public int setting(Setting setting) {
    return grid.settings().number(setting);
  }

  @Override
  public String toString() {
    return "region " + path + " on grid " + grid.id();
  }
}
