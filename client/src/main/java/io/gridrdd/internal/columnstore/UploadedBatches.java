package io.gridrdd.internal.columnstore;

import io.gridrdd.internal.write.WriteReceipt;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The batches that one task has stored, for the driver to publish.
 *
 * @param magnitudes for each field that is stored as longs, the greatest absolute value of those
 *     longs in these batches
 */
public record UploadedBatches(
    List<ListedBatch> batches, Map<String, Long> magnitudes, WriteReceipt receipt)
    implements Serializable {}
