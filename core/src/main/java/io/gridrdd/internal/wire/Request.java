package io.gridrdd.internal.wire;

/**
 * A request to a server, which must be safe to send twice. {@link Wire} gives it and its reply
 * their form, except that a server writes a {@link Page} as it scans.
 *
 * @param <R> the reply
 */
public sealed interface Request<R>
    permits BuildKeysRequest,
        CensusRequest,
        ClassVersionsRequest,
        CreateBucketsRequest,
        DdlLockRequest,
        DefineTypeRequest,
        DescribeKeyClassRequest,
        DescribeRegionRequest,
        FingerprintRequest,
        HistoryRequest,
        InspectKeysRequest,
        ListRegionsRequest,
        OqlRequest,
        ReleaseCursorRequest,
        ReserveMemoryRequest,
        ReusedVersionsRequest,
        RouteKeysRequest,
        SampleClassesRequest,
        ScanRequest,
        WriteRequest {
  /** Returns the permission that the caller needs on the region. */
  Access access();

  /** Returns about how large the encoded request is, to size its buffer. */
  default int expectedBytes() {
    return 256;
  }
}
