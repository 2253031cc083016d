package io.gridrdd.it.support;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.geode.cache.CacheWriterException;
import org.apache.geode.cache.Declarable;
import org.apache.geode.cache.EntryEvent;
import org.apache.geode.cache.EntryOperation;
import org.apache.geode.cache.FixedPartitionResolver;
import org.apache.geode.cache.util.CacheListenerAdapter;
import org.apache.geode.cache.util.CacheWriterAdapter;
import org.apache.geode.compression.Compressor;

/**
 * Cache writers, listeners, resolvers and compressors that tests attach to regions. Every test
 * cluster has these classes on its class path.
 */
public final class RegionPlugins {

  private RegionPlugins() {}

  public static class RejectKeyThirteen extends CacheWriterAdapter<Object, Object>
      implements Declarable {
    @Override
    public void beforeCreate(EntryEvent<Object, Object> event) {
      if (event.getKey().equals(13)) {
        throw new CacheWriterException("13 is unlucky");
      }
    }
  }

  public static class RejectDeletes extends CacheWriterAdapter<Object, Object>
      implements Declarable {
    @Override
    public void beforeDestroy(EntryEvent<Object, Object> event) {
      throw new CacheWriterException("no deletes");
    }
  }

  public static class CountingListener extends CacheListenerAdapter<Object, Object>
      implements Declarable {
    static final AtomicLong CREATES = new AtomicLong();

    @Override
    public void afterCreate(EntryEvent<Object, Object> event) {
      CREATES.incrementAndGet();
    }
  }

  /** Routes by tens, and to the fixed partition "even" or "odd". */
  public static class ResolverByTens
      implements FixedPartitionResolver<Integer, Object>, Declarable {
    @Override
    public Object getRoutingObject(EntryOperation<Integer, Object> operation) {
      return operation.getKey() / 10;
    }

    @Override
    public String getPartitionName(
        EntryOperation<Integer, Object> operation, Set<String> partitions) {
      return operation.getKey() % 2 == 0 ? "even" : "odd";
    }

    @Override
    public String getName() {
      return "tens";
    }

    @Override
    public void close() {}
  }

  /** Stands in for compression: a value that is not undone cannot be read. */
  public static class InvertingCompressor implements Compressor {
    @Override
    public byte[] compress(byte[] input) {
      return new BigInteger(
              1, ByteBuffer.allocate(input.length + 1).put((byte) 1).put(input).array())
          .not()
          .toByteArray();
    }

    @Override
    public byte[] decompress(byte[] input) {
      return Arrays.copyOfRange(new BigInteger(input).not().toByteArray(), 1, input.length);
    }
  }

  /** Changes nothing, but lets a test write just after a value has been read. */
  public static class ReadHookCompressor implements Compressor {
    static final AtomicReference<Runnable> AFTER_NEXT_READ = new AtomicReference<>();

    @Override
    public byte[] compress(byte[] input) {
      return input;
    }

    @Override
    public byte[] decompress(byte[] input) {
      Optional.ofNullable(AFTER_NEXT_READ.getAndSet(null)).ifPresent(Runnable::run);
      return input;
    }
  }
}
