package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.TypeCollector;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.WriteEntry;
import io.gridrdd.internal.wire.WriteReply;
import io.gridrdd.internal.wire.WriteRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Applies one {@link WriteRequest}, after checking that its PDX types are the grid's, that this
 * server is the primary of its buckets, and that its keys cannot harm the server.
 */
final class RegionWriter {
  private static final int MAX_ENTRIES_SEARCHED_FOR_A_MODEL = 64;

  private final ServerStore store;
  private final RegionStore region;
  private final WriteRequest request;
  private final String path;
  private byte @Nullable [] model;
  private boolean hasSoughtModel;
  private boolean mayRead;

  RegionWriter(ServerStore store, RegionStore region, WriteRequest request, String path) {
    this.store = store;
    this.region = region;
    this.request = request;
    this.path = path;
  }

  WriteReply apply(TaskLedger ledger) {
    if (!request.types().agreesWith(store)) {
      throw ServerErrors.typesForgotten();
    }
    EntryJudge judge =
        new EntryJudge(
            request,
            new ServerClasses(store, request.kinships()),
            this::model,
            this::authorizeReading);
    List<BucketWriter<?>> writers = new ArrayList<>();
    request.parts().forEach(part -> primaryOf(part.bucket()));
    for (WriteRequest.Part part : request.parts()) {
      writers.add(
          new BucketWriter<>(region, primaryOf(part.bucket()), request, part, judge, ledger));
    }
    List<List<Object>> keys =
        IntStream.range(0, writers.size())
            .mapToObj(i -> checkedKeys(request.parts().get(i), writers.get(i).bodies()))
            .toList();
    List<Verdict> verdicts = new ArrayList<>();
    for (int i = 0; i < writers.size(); i++) {
      verdicts.addAll(writers.get(i).apply(keys.get(i)));
    }
    return replyOf(verdicts, ledger);
  }

  private List<Object> checkedKeys(WriteRequest.Part part, List<WriteEntry.Body> bodies) {
    KeyDecoder decoder = new KeyDecoder(store, region);
    ValueReader reader = new ValueReader(request.types(), OpaqueValueReader.NONE);
    List<Object> keys = new ArrayList<>(bodies.size());
    for (int i = 0; i < bodies.size(); i++) {
      Object key = decoder.read(part.entries().get(i).key());
      byte[] value = bodies.get(i).value();
      if (value != null && value[0] == DsCode.PDX) {
        reader.readPdx(new ByteSource(value));
      }
      if (region.bucketOf(key) != part.bucket()) {
        throw ServerErrors.keyInWrongBucket(key, part.bucket(), path);
      }
      region.checkKey(key, value == null);
      keys.add(key);
    }
    return keys;
  }

  private WriteReply replyOf(List<Verdict> verdicts, TaskLedger ledger) {
    Map<Integer, WriteReply.Detail> details = new HashMap<>();
    TypeCollector types = new TypeCollector(store);
    for (int i = 0; i < verdicts.size(); i++) {
      WriteReply.Detail detail = verdicts.get(i).detail();
      if (detail != null) {
        details.put(i, detail);
      }
      if (detail instanceof WriteReply.Current current) {
        types.collect(current.value(), 0, current.value().length);
      }
    }
    return new WriteReply(
        request.parts().stream().map(part -> hostedBucket(part.bucket()).versions()).toList(),
        verdicts.stream().map(Verdict::outcome).toList(),
        details,
        types.table(),
        ledger.changes());
  }

  private void authorizeReading() {
    if (!mayRead) {
      store.authorize(path, Access.READ);
      mayRead = true;
    }
  }

  /** Returns one of the values that this server had before the request, or null if it has none. */
  private byte @Nullable [] model() {
    for (int id = 0; !hasSoughtModel && model == null && id < region.traits().bucketCount(); id++) {
      Bucket<?> bucket = region.bucket(id);
      model = bucket == null || bucket.size() == 0 ? null : anyValueOf(bucket);
    }
    hasSoughtModel = true;
    return model;
  }

  private static <E> byte @Nullable [] anyValueOf(Bucket<E> bucket) {
    Iterator<E> entries = bucket.entriesForKeys();
    byte[] value = null;
    for (int i = 0;
        value == null && i < MAX_ENTRIES_SEARCHED_FOR_A_MODEL && entries.hasNext();
        i++) {
      value = bucket.storedValue(entries.next());
    }
    return value;
  }

  private Bucket<?> primaryOf(int id) {
    Bucket<?> bucket = region.bucket(id);
    if (bucket == null || !bucket.isPrimary()) {
      throw new Fault(Fault.Kind.MISPLACED, "it is not the primary of bucket " + id);
    }
    return bucket;
  }

  private Bucket<?> hostedBucket(int id) {
    Bucket<?> bucket = region.bucket(id);
    if (bucket == null) {
      throw new Fault(Fault.Kind.TRANSIENT, "it does not hold bucket " + id);
    }
    return bucket;
  }
}
