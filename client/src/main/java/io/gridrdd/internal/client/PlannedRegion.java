package io.gridrdd.internal.client;

import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.Access;
import java.io.Serializable;

/** A region as the driver found it, which is what tasks start from and check against. */
public record PlannedRegion(Grid grid, String path, Access access, RegionLayout layout)
    implements Serializable {
  public int setting(Setting setting) {
    return grid.settings().number(setting);
  }

  @Override
  public String toString() {
    return "region " + path + " on grid " + grid.id();
  }
}
