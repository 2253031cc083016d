package io.gridrdd.internal.rdd;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.wire.Wire;
import io.gridrdd.internal.write.WriteReceipt;
import java.util.List;

/** What a writing task tells the driver. */
public record TaskReport(TaskAttempt attempt, List<WriteReceipt> receipts) {
  /** Returns the running task's report, and shows its counts in Spark's UI. */
  public static TaskReport of(List<WriteReceipt> receipts, WriteCounters counters) {
    receipts.forEach(receipt -> counters.add(receipt.counts()));
    return new TaskReport(TaskAttempt.current(), receipts);
  }

  public static TaskReport of(byte[] stored) {
    return Wire.read(TaskReport.class, new ByteSource(stored));
  }

  /** Returns the report as bytes, which pass through any serializer that the job has configured. */
  public byte[] toBytes() {
    ByteSink out = new ByteSink();
    Wire.write(TaskReport.class, this, out);
    return out.toBytes();
  }
}
