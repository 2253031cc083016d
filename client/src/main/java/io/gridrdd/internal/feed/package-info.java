/**
 * Follows a region's changes by reading the version stamps that Geode keeps on its entries. {@code
 * ChangeFeed} advances a {@code FeedPosition}, which records how far a reader has got, and plans
 * the read of the changes between two positions.
 */
@NullMarked
package io.gridrdd.internal.feed;

import org.jspecify.annotations.NullMarked;
