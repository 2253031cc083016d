package io.gridrdd.internal.feed;

import com.google.common.base.Ascii;
import io.gridrdd.GridException;
import org.jspecify.annotations.Nullable;

/** The errors of reading a token. */
final class FeedErrors {
  private FeedErrors() {}

  static GridException newerToken(String version, int known) {
    return new GridException(
        "The token is of format version "
            + version
            + ", and this GridRDD reads version "
            + known
            + ". Upgrade GridRDD.");
  }

  static GridException tokenOfAnotherRegion(String region, String path) {
    return new GridException(
        "The token or checkpoint is of region "
            + region
            + ", and cannot be used for "
            + path
            + ". Keep one for each region.");
  }

  static GridException damagedToken(String token, @Nullable Exception cause) {
    return new GridException(
        "The token '"
            + Ascii.truncate(token, 30, "...")
            + "', of "
            + token.length()
            + " characters, is damaged or cut short. Give the whole text that token() returned, or"
            + " start again without one.",
        cause);
  }
}
