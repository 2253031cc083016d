package io.gridrdd.internal.partitioning;

import java.io.Serializable;
import java.util.List;

/**
 * The data that one Spark partition reads. For a partitioned region that is some whole buckets, and
 * {@code shares} is 1. A replicated region's one bucket is divided by key hash into equal shares.
 *
 * @param server the index of the preferred server in the caller's list
 * @param share which of the shares this split reads, counted from 0
 * @param shares how many shares each bucket is divided into
 */
public record Split(int server, List<Integer> buckets, int share, int shares)
    implements Serializable {}
