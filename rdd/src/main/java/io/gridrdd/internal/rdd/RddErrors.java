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
        "Cannot "
            + action
            + ", as this version of Spark is not supported. Use one that GridRDD's manual lists"
            + alternative
            + ".",
        cause);
  }

  static GridException keysNotSelected(Class<?> type, @Nullable Property key) {
    return new GridException(
        "Cannot take the keys of these "
            + type.getName()
            + " objects: select may have left them empty. "
            + (key == null ? "Use" : "Select " + key.name() + " too, use")
            + " withKeys, or pass a key function.");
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
        "Cannot partition an RDD like "
            + region
            + ": "
            + (traits.isPartitioned()
                ? "only the servers can run its PartitionResolver"
                : "it is replicated, and has no buckets")
            + ". Use joinWithRegion, which needs no shuffle either.");
  }

  static GridDataException unstableHashCode(Object key) {
    return new GridDataException(
        "Cannot partition by a key of "
            + key.getClass().getTypeName()
            + ": its hash code differs between JVMs. Use a string, a number or a UUID.");
  }

  static GridDataException misplacedKey(PlannedRegion region, @Nullable Object key) {
    return new GridDataException(
        "Cannot give a partitioner to "
            + region
            + ": the key "
            + key
            + " has another hash code here than on the servers, whose keys are of "
            + region.layout().keyClasses()
            + ". Read the keys as their stored class, or leave withPartitioner() out.");
  }

  static GridException unusableFolder(Object folder, Exception e) {
    return new GridException(
        "Cannot use "
            + folder
            + " as rejected.path: "
            + e.getMessage()
            + ". Give a folder that the driver can write to.",
        e);
  }

  static GridException rejectedRowsNotKept(
      PlannedRegion region, int count, Object file, Exception e) {
    return new GridException(
        "The write to "
            + region
            + " has finished, but its "
            + count
            + " rejected rows could not be kept in "
            + file
            + ": "
            + e.getMessage(),
        e);
  }

  static GridDataException nullHasNoRegion() {
    return new GridDataException(
        "An element or its value is null, so no class names its region. Filter such rows out first,"
            + " or name the region.");
  }
}
