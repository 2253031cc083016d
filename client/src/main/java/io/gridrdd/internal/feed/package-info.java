/**
 * Follows a region's changes by Geode's version stamps. {@code ChangeFeed} moves a {@code
 * FeedPosition} forward, and plans the read between two positions.
 */
@NullMarked
package io.gridrdd.internal.feed;

import org.jspecify.annotations.NullMarked;
