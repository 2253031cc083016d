package io.gridrdd.internal.wire;

import java.util.List;

/**
 * Asks for the bucket of each key, when the client cannot compute it, as with a PartitionResolver.
 */
public record RouteKeysRequest(Access access, List<byte[]> keys)
    implements Request<List<Integer>> {}
