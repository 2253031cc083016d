package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.TypeTable;
import java.util.Map;

/**
 * Asks a server for the classes of the keys and values in its primary buckets, or in its replica.
 * It looks at a bounded number of entries, and deserializes no value.
 */
public record SampleClassesRequest() implements Request<SampleClassesRequest.Sample> {
  /**
   * The reply.
   *
   * @param keys how many sampled keys are of each class
   * @param values how many sampled values are of each class
   * @param textKey one of the keys that are strings, or an empty string if there is none
   * @param types the PDX types that the sampled values use, at any depth
   * @param isComplete whether every key and value was looked at
   */
  public record Sample(
      Map<String, Long> keys,
      Map<String, Long> values,
      String textKey,
      TypeTable types,
      boolean isComplete) {}

  @Override
  public Access access() {
    return Access.READ;
  }
}
