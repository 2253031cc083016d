package io.gridrdd.internal.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.client.FakeGrid;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.wire.CopyHistory;
import io.gridrdd.internal.wire.FeedTraits;
import io.gridrdd.internal.wire.VersionSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BucketMarkTest {
  private static final long LEFT = FeedTraits.writerId(1, false);
  private static final long STAYED = FeedTraits.writerId(2, false);
  private static final long TIMEOUT = 600_000;

  @RegisterExtension final FakeGrid grid = new FakeGrid();

  private PlannedRegion region;

  /** Taken at time 0 in view 1, from copy 1, when both members had written. */
  private final BucketMark mark =
      new BucketMark(
          VersionSet.upTo(LEFT, 5).plus(VersionSet.upTo(STAYED, 5)),
          VersionSet.EMPTY,
          Set.of(1),
          0,
          1,
          0,
          0);

  @BeforeEach
  void open() {
    region = grid.server(0).open();
  }

  private static CopyHistory copy(int id, VersionSet versions) {
    return new CopyHistory(id, true, STAYED, versions, VersionSet.EMPTY, 1, 0);
  }

  private Poll pollAt(int viewId, long millis) {
    FeedTraits traits = new FeedTraits(null, 0, 0, viewId, Set.of(STAYED), millis, TIMEOUT);
    return new Poll(region, Map.of(), Map.of(), Map.of(), Set.of(), traits, millis, TIMEOUT, true);
  }

  private void check(CopyHistory copy, int viewId, long millis) {
    mark.checkHistoryIsKept(0, List.of(copy), pollAt(viewId, millis));
  }

  @Test
  void aNewCopyMayForgetAMemberThatHasLeftButNotOneThatStayed() {
    assertThatCode(() -> check(copy(2, VersionSet.upTo(STAYED, 5)), 2, 1))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> check(copy(2, VersionSet.upTo(STAYED, 4)), 2, 1))
        .hasMessageContaining("has lost its data");
  }

  @Test
  void anOldMarkIsUnsafeOnlyIfTheMembersHaveChanged() {
    CopyHistory same = copy(1, mark.versions());
    assertThatCode(() -> check(same, 1, 9 * TIMEOUT)).doesNotThrowAnyException();
    assertThatThrownBy(() -> check(same, 2, TIMEOUT))
        .hasMessageContaining("members have joined or left");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aHoleIsClosedOnlyWhenNothingCanStillArrive(boolean hasLeft) {
    long writer = hasLeft ? LEFT : STAYED;
    CopyHistory withHole = copy(2, VersionSet.of(writer, new long[] {1, 6, 8, 9}));
    BucketMark soon = BucketMark.after(mark, withHole, List.of(withHole), pollAt(2, 1000));
    BucketMark later = BucketMark.after(soon, withHole, List.of(withHole), pollAt(2, 200_000));

    assertThat(soon.seen().testFor(writer).test(7)).isFalse();
    assertThat(soon.hasOldHoles(200_000)).isTrue();
    assertThat(later.seen().testFor(writer).test(7)).isTrue();
    assertThat(BucketProgress.at(soon).windowTo(later).required().isEmpty()).isTrue();
  }
}
