package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSource;

/** The kinds of request. */
public enum Operation {
  DESCRIBE,
  SCAN,
  RELEASE_CURSOR,
  DEFINE_TYPE,
  DESCRIBE_KEY_CLASS,
  ROUTE,
  CREATE_BUCKETS,
  WRITE,
  OQL,
  LIST_REGIONS,
  RESERVE,
  INSPECT_KEYS;

  Request<?> readRequest(ByteSource in) {
    return switch (this) {
      case DESCRIBE -> new Describe(in.readEnum(Access.class));
      case SCAN -> Scan.read(in);
      case RELEASE_CURSOR -> new ReleaseCursor(in.readLong());
      case DEFINE_TYPE -> DefineType.read(in);
      case DESCRIBE_KEY_CLASS -> new DescribeKeyClass(in.readEnum(Access.class), in.readString());
      case ROUTE -> new Route(in.readEnum(Access.class), in.readList(in::readSized));
      case CREATE_BUCKETS -> new CreateBuckets(in.readList(in::readInt));
      case WRITE -> Write.read(in);
      case OQL -> Oql.read(in);
      case INSPECT_KEYS -> new InspectKeys();
      case LIST_REGIONS -> new ListRegions();
      case RESERVE -> new Reserve(in.readLong(), in.readInt());
    };
  }
}
