package io.gridrdd.internal.server.geode;

import io.gridrdd.internal.server.Bucket;
import io.gridrdd.internal.server.IndexProbe;
import io.gridrdd.internal.server.PageTypes;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.OpaqueValueReader;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.spi.QueryExecutor;
import io.gridrdd.spi.QueryExecutor.Match;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.geode.internal.cache.RegionEntry;
import org.jspecify.annotations.Nullable;

/**
 * A view of a bucket that has only the entries that a {@link QueryExecutor} matched, so that they
 * can be paged like those of any bucket.
 */
final class MatchedBucket implements Bucket<Match> {
  private final GeodeBucket bucket;
  private final QueryExecutor.Plan plan;
  private final PageTypes types;
  private @Nullable Collection<Match> matches;

  MatchedBucket(GeodeBucket bucket, QueryExecutor.Plan plan, PageTypes types) {
    this.bucket = bucket;
    this.plan = plan;
    this.types = types;
  }

  private Collection<Match> matches() {
    matches = matches == null ? plan.run(bucket.data()) : matches;
    return matches;
  }

  @Override
  public boolean isPrimary() {
    return bucket.isPrimary();
  }

  @Override
  public int size() {
    return matches().size();
  }

  @Override
  public long bytes() {
    return 0;
  }

  @Override
  public BucketVersions versions() {
    return bucket.versions();
  }

  @Override
  public boolean isStillHosted() {
    return bucket.isStillHosted();
  }

  @Override
  public Iterator<Match> entries() {
    return matches().iterator();
  }

  @Override
  public @Nullable Match entry(Object key) {
    return matches().stream().filter(match -> match.key().equals(key)).findAny().orElse(null);
  }

  @Override
  public @Nullable Collection<Match> candidates(IndexProbe probe) {
    return null;
  }

  @Override
  public Object key(Match match) {
    return match.key();
  }

  @Override
  public byte @Nullable [] value(Match match) {
    RegionEntry entry = bucket.entry(match.key());
    byte[] stored = entry == null ? null : bucket.value(entry);
    if (stored == null || match.fields().isEmpty()) {
      return stored;
    }
    Map<String, Object> fields = new TreeMap<>(match.fields().get());
    String className =
        StoredClass.nameOf(new ByteSource(stored), new ValueReader(types, OpaqueValueReader.NONE));
    return types.record(
        String.valueOf(className),
        List.copyOf(fields.keySet()),
        fields.values().stream().map(ScalarWriter::toBytes).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MatchedBucket matched && bucket.equals(matched.bucket);
  }

  @Override
  public int hashCode() {
    return bucket.hashCode();
  }
}
