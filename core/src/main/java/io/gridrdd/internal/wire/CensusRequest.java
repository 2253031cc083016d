package io.gridrdd.internal.wire;

/**
 * Asks a server what it runs, and what is configured. A call for {@link #ALL} needs the right to
 * manage every region, and is told of all, since a change to one can harm another. Any other call
 * is told only of those that the caller may read.
 *
 * @param readsConfiguration whether the server is to fetch the configuration from a locator
 */
public record CensusRequest(boolean readsConfiguration) implements Request<Census> {
  /** Stands in place of a region's path, as in Geode's permissions. */
  public static final String ALL = "/*";

  @Override
  public Access access() {
    return Access.READ;
  }
}
