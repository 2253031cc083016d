package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.PdxShape;
import java.util.List;

/** Asks for every version of a class that is in the grid's PDX registry. */
public record ClassVersionsRequest(String className) implements Request<List<PdxShape>> {
  @Override
  public Access access() {
    return Access.WRITE;
  }
}
