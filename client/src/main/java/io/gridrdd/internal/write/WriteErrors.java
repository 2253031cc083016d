package io.gridrdd.internal.write;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.settings.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The errors that end a write, whichever way it came. */
public final class WriteErrors {
  private static final int LONGEST_ROW_TEXT = 300;

  private WriteErrors() {}

  static GridDataException nullKey() {
    return new GridDataException("Its key is null. Filter such rows out first.");
  }

  public static GridDataException nullValue() {
    return new GridDataException(
        "Its value is null, which a region cannot hold. Filter such rows out first.");
  }

  /** Returns the error for the first bad row that may not be set aside. */
  public static GridDataException badRow(
      PlannedRegion region,
      WriteReceipt.Rejection row,
      int maxRejected,
      @Nullable Throwable cause) {
    String message =
        String.format(
            "%sCannot write the row %s to %s. %s",
            maxRejected == 0
                ? ""
                : "More rows are bad than the " + maxRejected + " that max.rejected allows. ",
            row.key() == null
                ? NameSuggestions.shorten(row.row(), LONGEST_ROW_TEXT)
                : "with key " + NameSuggestions.shorten(row.key(), LONGEST_ROW_TEXT),
            region,
            row.reason());
    return cause == null ? new GridDataException(message) : new GridDataException(message, cause);
  }

  /** Returns the error for a write that has finished but for some entries. */
  public static ConcurrentChangeException conflicts(
      String regions, long count, List<String> someKeys, WriteCounts done) {
    return new ConcurrentChangeException(
        count
            + (count == 1 ? " entry of " : " entries of ")
            + regions
            + (count == 1 ? " was" : " were")
            + " changed by another writer after this job had read the region, and left alone: keys "
            + String.join(", ", someKeys)
            + (count > someKeys.size() ? " and more" : "")
            + ". The other rows were written, each once ("
            + done
            + "). Read those entries again, or use updateInGrid or UPDATE, which compute a changed"
            + " row again. A save that names its fields ignores changes to the others.");
  }

  static GridDataException existingKeys(String path, List<String> someKeys, WriteCounts done) {
    return new GridDataException(
        String.format(
            "Cannot insert into region %s: it has keys %s%s already. The other %s were inserted."
                + " Use put to overwrite.",
            path,
            String.join(", ", someKeys),
            done.skipped() > someKeys.size()
                ? " and " + (done.skipped() - someKeys.size()) + " more"
                : "",
            done.inserted()));
  }

  static GridException changesAreNotNumbered(PlannedRegion region) {
    return new GridException(
        "Cannot write to "
            + region
            + " what was read from it: the region is local or its"
            + " concurrency checks are off, so another writer's change could be overwritten"
            + " unnoticed. Use updateInGrid or UPDATE, name the fields to write, or set"
            + " write.replace.");
  }

  static GridException notForOverwrites(PlannedRegion region, Setting other) {
    return new GridException(
        String.format(
            "Cannot overwrite %s with %s: an overwrite replaces every row whole. Append, or leave"
                + " the setting out.",
            region, other.key()));
  }
}
