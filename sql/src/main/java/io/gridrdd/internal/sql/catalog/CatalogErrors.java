package io.gridrdd.internal.sql.catalog;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.wire.RegionTraits;
import java.util.List;

/** The longer refusals of the statements that create, replace and drop tables. */
final class CatalogErrors {
  private CatalogErrors() {}

  static GridException rowsLackKey(String table, Object key) {
    return new GridException(
        "Cannot overwrite table "
            + table
            + ": the rows lack its key "
            + key
            + ". Name another in the option "
            + TableOptions.PRIMARY_KEY
            + ", or define the table anew with writeTo(table).createOrReplace().");
  }

  static GridException notACreationOption(String path, String name) {
    return TableDeclaration.refusal(
        path,
        TableOptions.isKnown(name)
            ? "option "
                + name
                + " is for reading or writing a region, and this statement creates one. Leave it"
                + " out, or name an existing region in the option "
                + TableOptions.REGION
            : "option "
                + name
                + " is unknown. "
                + NameSuggestions.forName(name, CreationOptions.NAMES));
  }

  static GridException partitioningOutsideKey(
      String path, List<String> partitioning, List<String> key) {
    return TableDeclaration.refusal(
        path,
        "PARTITION_BY "
            + partitioning
            + " is not part of the key "
            + key
            + ". Add it to "
            + TableOptions.PRIMARY_KEY);
  }

  static GridException unlikeParent(String path, String parent, RegionTraits inherited) {
    return TableDeclaration.refusal(
        path,
        "it must have the BUCKETS and REDUNDANCY of "
            + parent
            + ", "
            + inherited.bucketCount()
            + " and "
            + inherited.table().redundancy()
            + ", and be PERSISTENT only if that is");
  }

  static GridException partitioningUnlikeParent(String path, String parent, List<String> types) {
    return TableDeclaration.refusal(
        path, "its PARTITION_BY columns must have the types of those of " + parent + ", " + types);
  }

  static GridException creationOptionForExistingRegion(String path, String name, String region) {
    return TableDeclaration.refusal(
        path,
        "option "
            + name
            + " describes a new region, but the table is for the existing region "
            + region
            + ". Leave one of the two out");
  }

  static GridException hasLocation(String path, String location) {
    return TableDeclaration.refusal(
        path,
        "its location is "
            + location
            + ". A table here is a region: leave that out, or name an existing region in"
            + " the option "
            + TableOptions.REGION);
  }

  static GridException needsPurge(PlannedRegion region) {
    return new GridException(
        "Cannot drop "
            + region
            + ": CREATE TABLE did not make it, so an application may depend on it. To"
            + " destroy it with all its data, run DROP TABLE ... PURGE.");
  }

  static GridException notAlterable(PlannedRegion region) {
    return new GridException(
        "Cannot alter "
            + region
            + ": it was not made by CREATE TABLE, or has been given cache listeners, which this"
            + " would remove. Its columns follow its data; write rows with the new column.");
  }
}
