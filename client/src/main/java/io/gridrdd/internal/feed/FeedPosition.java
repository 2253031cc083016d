package io.gridrdd.internal.feed;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;

/**
 * How far a reader has read a region's changes.
 *
 * <p>A position's text form is a batch job's token and a stream's offset, so it is a stored format.
 * The text is {@code gridrdd1:} followed by the fields, compressed with zlib and encoded in
 * URL-safe Base64. The zlib checksum detects a damaged token.
 */
public final class FeedPosition {
  private static final Pattern TOKEN = Pattern.compile("gridrdd(\\d{1,9}):(.*)");
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 64 << 20;

  /**
   * The contents of the batch that ends at a position. Tokens store these constants by name, so
   * they must not be renamed.
   */
  enum BatchKind {
    CHANGES,
    /** The batch holds all the region's entries, which replace whatever the reader had. */
    RESYNC,
    /** The batch is empty, because the reader skips the snapshot and starts at this position. */
    SKIPPED
  }

  final String region;
  final BatchKind batchKind;

  /**
   * Each server's {@link io.gridrdd.internal.wire.FeedTraits#regionId}, by the server's holder id.
   * A changed region id shows that the region was destroyed and created again.
   */
  final Map<Long, Integer> regionIds;

  /**
   * The bucket at which the next batch starts, so that a row limit cannot starve the later buckets.
   */
  final int nextBucket;

  final List<BucketProgress> buckets;

  FeedPosition(
      String region,
      BatchKind batchKind,
      Map<Long, Integer> regionIds,
      int nextBucket,
      List<BucketProgress> buckets) {
    this.region = region;
    this.batchKind = batchKind;
    this.regionIds = new TreeMap<>(regionIds);
    this.nextBucket = nextBucket;
    this.buckets = buckets;
  }

  /** Returns the position of a reader that has seen nothing. */
  static FeedPosition unread(PlannedRegion region) {
    return new FeedPosition(
        region.path(),
        BatchKind.CHANGES,
        Map.of(),
        0,
        Collections.nCopies(region.layout().traits().bucketCount(), BucketProgress.UNREAD));
  }

  public boolean isResync() {
    return batchKind == BatchKind.RESYNC;
  }

  public String toToken() {
    ByteSink out = new ByteSink();
    out.writeString(region);
    out.writeEnum(batchKind);
    out.writeList(
        regionIds.entrySet(),
        holder -> {
          out.writeLong(holder.getKey());
          out.writeInt(holder.getValue());
        });
    out.writeInt(nextBucket);
    out.writeList(buckets, bucket -> bucket.write(out));
    try (InputStream compressed =
        new DeflaterInputStream(new ByteArrayInputStream(out.toBytes()))) {
      return "gridrdd"
          + VERSION
          + ":"
          + Base64.getUrlEncoder().withoutPadding().encodeToString(compressed.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Parses a token, and throws if it is damaged or belongs to a region other than {@code path}. */
  public static FeedPosition parse(String token, String path) {
    Matcher parts = TOKEN.matcher(token.strip());
    if (!parts.matches()) {
      throw FeedErrors.damagedToken(token, null);
    }
    if (Integer.parseInt(parts.group(1)) != VERSION) {
      throw FeedErrors.newerToken(parts.group(1), VERSION);
    }
    FeedPosition position;
    try (InputStream bytes =
        new InflaterInputStream(
            new ByteArrayInputStream(Base64.getUrlDecoder().decode(parts.group(2))))) {
      position = read(new ByteSource(bytes.readNBytes(MAX_BYTES)));
    } catch (IOException | IllegalArgumentException | GridException e) {
      throw FeedErrors.damagedToken(token, e);
    }
    if (!position.region.equals(path)) {
      throw FeedErrors.tokenOfAnotherRegion(position.region, path);
    }
    return position;
  }

  private static FeedPosition read(ByteSource in) {
    String region = in.readString();
    BatchKind batchKind = in.readEnum(BatchKind.class);
    Map<Long, Integer> regionIds = new HashMap<>();
    in.readList(() -> Map.entry(in.readLong(), in.readInt()))
        .forEach(holder -> regionIds.put(holder.getKey(), holder.getValue()));
    return new FeedPosition(
        region, batchKind, regionIds, in.readInt(), in.readList(() -> BucketProgress.read(in)));
  }
}
