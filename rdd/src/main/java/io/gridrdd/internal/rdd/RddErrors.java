package io.gridrdd.internal.rdd;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.mapping.Property;
import io.gridrdd.internal.wire.RegionTraits;
import org.jspecify.annotations.Nullable;

/** The errors of reading, looking up and saving RDDs. */
public final class RddErrors {
  private RddErrors() {}

  /** Returns the error for a part of Spark that is not as GridRDD knows it. */
  public static GridException unsupportedSpark(String action, Exception cause) {
    return unsupportedSpark(action, "", cause);
  }

  /** The same, with a further remedy, in words that continue the sentence. */
  public static GridException unsupportedSpark(String action, String alternative, Exception cause) {
    return new GridException(
        String.format(
            "Cannot %s, as this version of Spark is not supported. Use one that GridRDD's manual"
                + " lists%s.",
            action, alternative),
        cause);
  }

  static GridException keysNotSelected(Class<?> type, @Nullable Property key) {
    return new GridException(
        String.format(
            "Cannot take the keys of these %s objects: select may have left them empty. %s"
                + " withKeys, or pass a key function.",
            type.getName(), key == null ? "Use" : "Select " + key.name() + " too, use"));
  }

  static GridDataException nullParameters() {
    return new GridDataException(
        "The parameter function gave null for an element. Give a list, with one item for each ?.");
  }

  static GridException refilledElement(Object shared) {
    return new GridException(
        "Cannot look up the elements of an RDD that refills one "
            + shared.getClass().getName()
            + ": a batch would hold only its last contents. Copy each element with map first.");
  }

  static GridException noPartitioner(PlannedRegion region, RegionTraits traits) {
    return new GridException(
        String.format(
            "Cannot partition an RDD like %s: %s. Use joinWithRegion, which needs no shuffle"
                + " either.",
            region,
            traits.isPartitioned()
                ? "only the servers can run its PartitionResolver"
                : "it is replicated, and has no buckets"));
  }

  static GridDataException unstableHashCode(Object key) {
    return new GridDataException(
        "Cannot partition by a key of "
            + key.getClass().getTypeName()
            + ": its hash code differs between JVMs. Use a string, a number or a UUID.");
  }

  static GridDataException misplacedKey(PlannedRegion region, @Nullable Object key) {
    return new GridDataException(
        String.format(
            "Cannot give a partitioner to %s: the key %s has another hash code here than on the"
                + " servers, whose keys are of %s. Read the keys as their stored class, or leave"
                + " withPartitioner() out.",
            region, key, region.layout().keyClasses()));
  }

  static GridException unusableFolder(Object folder, Exception e) {
    return new GridException(
        String.format(
            "Cannot use %s as rejected.path: %s. Give a folder that the driver can write to.",
            folder, e.getMessage()),
        e);
  }

  static GridException rejectedRowsNotKept(
      PlannedRegion region, int count, Object file, Exception e) {
    return new GridException(
        String.format(
            "The write to %s has finished, but its %s rejected rows could not be kept in %s: %s",
            region, count, file, e.getMessage()),
        e);
  }

  static GridDataException nullHasNoRegion() {
    return new GridDataException(
        "An element or its value is null, so no class names its region. Filter such rows out first,"
            + " or name the region.");
  }
}
