package io.gridrdd.internal.mapping;

import io.gridrdd.internal.stored.ByteSink;

/** Writes objects of one class as PDX. */
@FunctionalInterface
interface PdxEncoder {
  void encode(Object value, ObjectWriter writer, ByteSink out);
}
