package io.gridrdd.internal.sql.stream;

import io.gridrdd.internal.feed.FeedPosition;

/**
 * A stream's offset: a token as a JSON string, or an empty string at the start. The superclass is
 * the one that both of Spark's interfaces accept.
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
