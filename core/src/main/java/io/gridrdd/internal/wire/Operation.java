package io.gridrdd.internal.wire;

import io.gridrdd.internal.stored.ByteSource;

/**
 * Identifies the type of a {@link Request} on the wire. Constants are sent by name, so they must
 * not be renamed.
 */
public enum Operation {
  DESCRIBE,
  SCAN,
  RELEASE_CURSOR,
  DEFINE_TYPE,
  DESCRIBE_KEY_CLASS,
  CLASS_VERSIONS,
  BUILD_KEYS,
  ROUTE,
  CREATE_BUCKETS,
  WRITE,
  OQL,
  LIST_REGIONS,
  DDL_LOCK,
  RESERVE_MEMORY,
  CENSUS,
  INSPECT_KEYS,
  SAMPLE_CLASSES,
  HISTORY,
  FINGERPRINTS,
  REUSED_VERSIONS;

  Request<?> readRequest(ByteSource in) {
    return switch (this) {
      case DESCRIBE -> new DescribeRegionRequest(in.readEnum(Access.class));
      case SCAN -> ScanRequest.read(in);
      case RELEASE_CURSOR -> new ReleaseCursorRequest(in.readLong());
      case DEFINE_TYPE -> DefineTypeRequest.read(in);
      case DESCRIBE_KEY_CLASS ->
          new DescribeKeyClassRequest(in.readEnum(Access.class), in.readString());
      case CLASS_VERSIONS -> new ClassVersionsRequest(in.readString());
      case BUILD_KEYS -> new BuildKeysRequest(in.readList(in::readSized));
      case ROUTE -> new RouteKeysRequest(in.readEnum(Access.class), in.readList(in::readSized));
      case CREATE_BUCKETS -> new CreateBucketsRequest(in.readList(in::readInt));
      case WRITE -> WriteRequest.read(in);
      case OQL -> OqlRequest.read(in);
      case INSPECT_KEYS -> new InspectKeysRequest();
      case SAMPLE_CLASSES -> new SampleClassesRequest();
      case HISTORY -> new HistoryRequest(in.readList(in::readInt));
      case FINGERPRINTS ->
          new FingerprintRequest(
              in.readInt(), VersionSet.readNullable(in), in.readList(in::readSized));
      case REUSED_VERSIONS ->
          new ReusedVersionsRequest(in.readInt(), VersionSet.read(in), in.readLong());
      case LIST_REGIONS -> new ListRegionsRequest();
      case RESERVE_MEMORY -> new ReserveMemoryRequest(Math.max(0, in.readInt()));
      case DDL_LOCK ->
          new DdlLockRequest(in.readLong(), in.readEnum(DdlLockRequest.Step.class), in.readInt());
      case CENSUS -> new CensusRequest(in.readBoolean());
    };
  }
}
