package io.gridrdd.internal.feed;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.wire.ChangeWindow;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far one bucket has been read. A bound on the size of a batch can stop a read in the middle of
 * a bucket, at a key hash.
 *
 * @param done the mark up to which all keys were read, or null if they still need a snapshot
 * @param partial a later mark, up to which the keys below {@code hash} were read; or null
 */
record BucketProgress(@Nullable BucketMark done, @Nullable BucketMark partial, long hash) {
  static final BucketProgress UNREAD = new BucketProgress(null, null, 0);

  static BucketProgress at(BucketMark mark) {
    return new BucketProgress(mark, null, 0);
  }

  /** Returns the changes to read in order to get from here to a mark. */
  ChangeWindow windowTo(BucketMark mark) {
    return done == null
        ? new ChangeWindow(null, mark.versions())
        : new ChangeWindow(done.seen(), mark.versions().minus(done.versions()));
  }

  static BucketProgress read(ByteSource in) {
    return new BucketProgress(
        in.readBoolean() ? BucketMark.read(in) : null,
        in.readBoolean() ? BucketMark.read(in) : null,
        in.readLong());
  }

  void write(ByteSink out) {
    for (BucketMark mark : Arrays.asList(done, partial)) {
      out.writeBoolean(mark != null);
      if (mark != null) {
        mark.write(out);
      }
    }
    out.writeLong(hash);
  }
}
