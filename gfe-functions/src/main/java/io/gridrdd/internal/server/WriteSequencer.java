package io.gridrdd.internal.server;

import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.WriteRequest;
import io.gridrdd.internal.wire.WriteSequence;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Applies each task's batches one at a time and in order. Without this, a batch that timed out, or
 * whose executor died, could arrive late and overwrite a newer value.
 */
final class WriteSequencer {
  private static final int REMEMBERED_WRITERS = 1 << 15;

  private record Writer(Caller caller, WriteRequest.Kind kind, long id) {}

  private final Map<Writer, WriteSequence> latestOldestFirst = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<Writer> busy = new HashSet<>();

  WriteRequest.Done applyInOrder(
      Caller caller, WriteRequest write, Supplier<WriteRequest.Done> apply) {
    Writer writer = new Writer(caller, write.kind(), write.sequence().writer());
    begin(writer, write.sequence());
    try {
      return apply.get();
    } finally {
      end(writer);
    }
  }

  private synchronized void begin(Writer writer, WriteSequence sequence) {
    WriteSequence latest = latestOldestFirst.get(writer);
    if (latest != null && sequence.isBefore(latest)) {
      throw new Fault(Fault.Kind.MISPLACED, "it has applied a later batch of this task");
    }
    if (!busy.add(writer)) {
      throw new Fault(Fault.Kind.MISPLACED, "it is still applying an earlier batch of this task");
    }
    latestOldestFirst.put(writer, sequence);
    if (latestOldestFirst.size() > REMEMBERED_WRITERS) {
      latestOldestFirst.remove(latestOldestFirst.keySet().iterator().next());
    }
  }

  private synchronized void end(Writer writer) {
    busy.remove(writer);
  }
}
