package io.gridrdd.internal.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.wire.VersionSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FeedPositionTest {
  /** What a release has stored, which every later one must read. Never change it. */
  private static final String VERSION_1 =
      "gridrdd1:eJwLZ2DXzy9KSS0qDmdgd_Zw9HN3DWZkgABWIGYDYkYmBjhghEkywQRhAixQmg1Kc8JVoqtgBWnlBmIemAogZoYwmV9AaPYLjBj6YbQomMWNcBTMZO4dEJp_AVTcFwBUHwl0";

  @Test
  void aTokenOfVersionOneIsRead() {
    BucketMark done =
        new BucketMark(
            VersionSet.of(2, new long[] {1, 4, 6, 9}),
            VersionSet.of(2, new long[] {4, 5}),
            Set.of(11, 12),
            2,
            3,
            1000,
            2000);
    BucketMark partial =
        new BucketMark(VersionSet.upTo(2, 20), VersionSet.EMPTY, Set.of(11), 0, 4, 3000, 4000);
    FeedPosition expected =
        new FeedPosition(
            "/orders",
            FeedPosition.BatchKind.CHANGES,
            Map.of(5L, 6),
            1,
            List.of(BucketProgress.UNREAD, new BucketProgress(done, partial, 77)));

    assertThat(FeedPosition.parse(VERSION_1, "/orders"))
        .usingRecursiveComparison()
        .isEqualTo(expected);
  }
}
