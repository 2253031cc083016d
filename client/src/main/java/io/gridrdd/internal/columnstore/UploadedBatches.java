package io.gridrdd.internal.columnstore;

import io.gridrdd.internal.write.WriteReceipt;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What one task has stored, and what the driver may publish.
 *
 * @param magnitudes the greatest distance from zero of each field's values, if they are longs
 */
public record UploadedBatches(
    List<ListedBatch> batches, Map<String, Long> magnitudes, WriteReceipt receipt)
    implements Serializable {}
