package io.gridrdd.internal.wire;

/** Asks a server how a region is configured there, and which of its buckets the server holds. */
public record DescribeRegionRequest(Access access) implements Request<RegionReport> {}
