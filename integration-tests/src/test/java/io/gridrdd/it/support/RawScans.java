package io.gridrdd.it.support;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ReleaseCursorRequest;
import io.gridrdd.internal.wire.Request;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Selection;
import java.util.List;

/** Asks a region's first server for pages, with none of a reader's checks or clean-up. */
public record RawScans(PlannedRegion region) {
  public Page firstPage(Condition condition, int maxBytes) {
    return call(
        new ScanRequest(
            new Selection(condition, new ScanOutput.Rows(false, Projection.WHOLE)),
            region.layout().allBuckets(),
            List.of(),
            ClassFilter.NONE,
            maxBytes,
            100,
            0));
  }

  public long openCursor() {
    return firstPage(Condition.always(), 1).progress().cursor();
  }

  public void release(long cursor) {
    call(new ReleaseCursorRequest(cursor));
  }

  private <R> R call(Request<R> request) {
    return region.grid().call(region.layout().servers().get(0), region.path(), request);
  }
}
