package io.gridrdd.internal.sql.write;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import org.apache.spark.sql.connector.write.RowLevelOperation.Command;

/** The errors of the statements and streams that write rows. */
final class StatementErrors {
  private StatementErrors() {}

  static GridException notRunAgain(Command command, PlannedRegion region) {
    return new GridException(
        "A task of this "
            + command
            + " on "
            + region
            + " failed, and is not run again: "
            + (command == Command.DELETE
                ? "its condition reads the table, from which some rows may be gone. Only rows that"
                    + " matched at the start were deleted."
                : "it could change a row twice. Some rows may have been changed, each once.")
            + " The first attempt's failure is in the log.");
  }

  static GridException movesNotUndone(PlannedRegion region, Exception cause) {
    return new GridException(
        "The statement failed, and so did the clean-up after it. Some rows of "
            + region
            + " may be there twice, with their old and their new values. Look for those, and delete"
            + " one of each.",
        cause);
  }

  static GridException changesWithoutOrder() {
    return new GridException(
        "Cannot apply an update_preimage without knowing its commit, as it could overtake other"
            + " changes of its key. Keep the column _commit_version in the stream.");
  }
}
