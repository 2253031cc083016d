package io.gridrdd.internal.read;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.Selection;

/**
 * Finds the types in a region's values, for schema inference. The servers scan the values and send
 * only a summary of their types. A value that a server cannot read is sent whole.
 */
public final class RegionTypes {
  private static final BucketSummaries<TypeNode> BY_BUCKET = new BucketSummaries<>();

  private RegionTypes() {}

  /** Returns the types in all of a region's values, in a tree that the caller may change. */
  public static TypeNode of(PlannedRegion region) {
    TypeNode all = new TypeNode();
    BY_BUCKET
        .of(
            region,
            new ScanOutput.InferTypes(Integer.MAX_VALUE),
            (bucket, pages) -> {
              TypeNode types = new TypeNode();
              pages.forEachRemaining(page -> add(page, types));
              return types;
            })
        .values()
        .forEach(all::merge);
    return all;
  }

  /** Returns the types in about this many values, taken evenly from the buckets. */
  public static TypeNode ofSample(PlannedRegion region, int size) {
    long nonEmptyBuckets =
        region.layout().copiesByBucket().values().stream()
            .filter(copies -> copies.get(0).entries() > 0)
            .count();
    TypeNode types = new TypeNode();
    long[] scanned = {0};
    MultiServerScan.forEachPage(
        new RegionClient(region, TaskHooks.NONE),
        new Selection(
            Condition.always(),
            new ScanOutput.InferTypes((int) Math.max(1, size / Math.max(1, nonEmptyBuckets)))),
        null,
        () -> ClassFilter.NONE,
        page -> {
          add(page, types);
          scanned[0] += page.progress().scanned();
          return scanned[0] < size;
        });
    return types;
  }

  private static void add(Page page, TypeNode types) {
    ValueReader reader = StoredTrees.reader(page.types());
    for (PageRows row = page.rows(); row.advance(); ) {
      Object value = reader.read(row.value());
      if (row.isUndecided()) {
        types.add(OpaqueValue.fieldsOrSelf(value));
      } else {
        types.merge(new ByteSource((byte[]) requireNonNull(value)));
      }
    }
  }
}
