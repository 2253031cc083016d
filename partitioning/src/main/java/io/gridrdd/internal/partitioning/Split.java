package io.gridrdd.internal.partitioning;

import java.io.Serializable;
import java.util.List;

/**
 * One Spark partition: an equal share of each of some buckets, which is all of them but for a
 * replicated region.
 *
 * @param server the position of the preferred server in the planner's list
 */
public record Split(int server, List<Integer> buckets, int share, int shares)
    implements Serializable {}
