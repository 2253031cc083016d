package io.gridrdd.internal.sql.stream;

import io.gridrdd.internal.feed.FeedPosition;

/**
 * The offset of a change stream. Its JSON is a string that holds the token of a {@link
 * FeedPosition}, or an empty string before the first batch. The superclass is the offset class that
 * both the V1 and the V2 streaming interface accept.
 */
final class ChangeOffset extends org.apache.spark.sql.execution.streaming.Offset {
  static final ChangeOffset START = new ChangeOffset("\"\"");

  private final String json;

  ChangeOffset(String json) {
    this.json = json;
  }

  static ChangeOffset of(FeedPosition position) {
    return new ChangeOffset("\"" + position.toToken() + "\"");
  }

  @Override
  public String json() {
    return json;
  }
}
