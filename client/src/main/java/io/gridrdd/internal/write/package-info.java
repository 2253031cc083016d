/** Saves and deletes: batches, each sent to its buckets' primaries. */
@NullMarked
package io.gridrdd.internal.write;

import org.jspecify.annotations.NullMarked;
