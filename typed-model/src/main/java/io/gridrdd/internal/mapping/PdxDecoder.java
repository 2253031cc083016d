package io.gridrdd.internal.mapping;

import io.gridrdd.internal.stored.PdxRecord;

/** Makes objects of one class from PDX values of one shape. */
@FunctionalInterface
interface PdxDecoder {
  Object decode(PdxRecord record);
}
