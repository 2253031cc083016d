package io.gridrdd.internal.feed;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.wire.ChangeWindow;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far a reader has read one bucket's changes. Keys are read in the order of their hashes, and a
 * limit on the size of a batch can stop the read in the middle of a bucket.
 *
 * @param done the mark up to which the changes of all keys have been read, or null if the bucket's
 *     initial snapshot is not complete
 * @param partial if the read stopped in the middle of the bucket, the later mark up to which the
 *     keys with a hash below {@code hash} have been read; otherwise null
 * @param hash the key hash at which the read resumes, or 0 if {@code partial} is null
 */
record BucketProgress(@Nullable BucketMark done, @Nullable BucketMark partial, long hash) {
  static final BucketProgress UNREAD = new BucketProgress(null, null, 0);

  static BucketProgress at(BucketMark mark) {
    return new BucketProgress(mark, null, 0);
  }

  List<BucketMark> marks() {
    return Stream.of(done, partial).filter(Objects::nonNull).toList();
  }

  /** Returns the changes that must be read to advance from {@link #done} to a later mark. */
  ChangeWindow windowTo(BucketMark mark) {
    return done == null
        ? new ChangeWindow(null, mark.versions(), false)
        : new ChangeWindow(
            done.seen(),
            mark.versions().minus(done.versions()),
            done.mayLackInvalidations(mark.copyIds()));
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
