package io.gridrdd.internal.wire;

/** The permission on a region that a request needs. */
public enum Access {
  READ,
  WRITE
}
