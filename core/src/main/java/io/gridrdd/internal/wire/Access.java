package io.gridrdd.internal.wire;

/** The right on a region that a request needs. */
public enum Access {
  READ,
  WRITE
}
