package io.gridrdd.internal.feed;

import com.google.common.base.Ascii;
import io.gridrdd.GridException;
import org.jspecify.annotations.Nullable;

/** The errors of reading a token. */
final class FeedErrors {
  private FeedErrors() {}

  static GridException newerToken(String version, int known) {
    return new GridException(
        String.format(
            "The token is of format version %s, and this GridRDD reads version %s. Upgrade"
                + " GridRDD.",
            version, known));
  }

  static GridException tokenOfAnotherRegion(String region, String path) {
    return new GridException(
        String.format(
            "The token or checkpoint is of region %s, and cannot be used for %s. Keep one for each"
                + " region.",
            region, path));
  }

  static GridException damagedToken(String token, @Nullable Exception cause) {
    return new GridException(
        String.format(
            "The token '%s', of %s characters, is damaged or cut short. Give the whole text that"
                + " token() returned, or start again without one.",
            Ascii.truncate(token, 30, "..."), token.length()),
        cause);
  }
}
