/**
 * Streams a region's changes. {@code ChangeStream} holds the logic that the V1 source {@code
 * ChangeSource} and the V2 source {@code ChangeMicroBatches} share.
 */
@NullMarked
package io.gridrdd.internal.sql.stream;

import org.jspecify.annotations.NullMarked;
