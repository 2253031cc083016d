/**
 * Writes and deletes entries. Start at {@link io.gridrdd.internal.write.BatchWriter}, which encodes
 * a task's entries into batches; {@code BatchSender} delivers each batch to the primary copies of
 * its buckets. The driver then checks each task's {@link io.gridrdd.internal.write.WriteReceipt}.
 */
@NullMarked
package io.gridrdd.internal.write;

import org.jspecify.annotations.NullMarked;
