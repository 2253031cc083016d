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
        String.format(
            "Cannot overwrite table %s: the rows lack its key %s. Name another in the option %s, or"
                + " define the table anew with writeTo(table).createOrReplace().",
            table, key, TableOptions.PRIMARY_KEY));
  }

  static GridException notACreationOption(String path, String name) {
    return TableDeclaration.refusal(
        path,
        TableOptions.isKnown(name)
            ? String.format(
                "option %s is for reading or writing a region, and this statement creates one."
                    + " Leave it out, or name an existing region in the option %s",
                name, TableOptions.REGION)
            : "option "
                + name
                + " is unknown. "
                + NameSuggestions.forName(name, CreationOptions.NAMES));
  }

  static GridException partitioningOutsideKey(
      String path, List<String> partitioning, List<String> key) {
    return TableDeclaration.refusal(
        path,
        String.format(
            "PARTITION_BY %s is not part of the key %s. Add it to %s",
            partitioning, key, TableOptions.PRIMARY_KEY));
  }

  static GridException unlikeParent(String path, String parent, RegionTraits inherited) {
    return TableDeclaration.refusal(
        path,
        String.format(
            "it must have the BUCKETS and REDUNDANCY of %s, %s and %s, and be PERSISTENT only if"
                + " that is",
            parent, inherited.bucketCount(), inherited.table().redundancy()));
  }

  static GridException partitioningUnlikeParent(String path, String parent, List<String> types) {
    return TableDeclaration.refusal(
        path, "its PARTITION_BY columns must have the types of those of " + parent + ", " + types);
  }

  static GridException creationOptionForExistingRegion(String path, String name, String region) {
    return TableDeclaration.refusal(
        path,
        String.format(
            "option %s describes a new region, but the table is for the existing region %s. Leave"
                + " one of the two out",
            name, region));
  }

  static GridException hasLocation(String path, String location) {
    return TableDeclaration.refusal(
        path,
        String.format(
            "its location is %s. A table here is a region: leave that out, or name an existing"
                + " region in the option %s",
            location, TableOptions.REGION));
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
