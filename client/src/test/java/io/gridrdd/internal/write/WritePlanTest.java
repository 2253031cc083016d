package io.gridrdd.internal.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.FakeGrid;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.MergeRule;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.VersionSet;
import io.gridrdd.internal.wire.WriteRule;
import io.gridrdd.internal.wire.WriteRule.When;
import io.gridrdd.internal.write.PriorRead.Link;
import io.gridrdd.internal.write.WritePlan.Since;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritePlanTest {
  private record Customer(long id, int score) {}

  @RegisterExtension final FakeGrid grid = new FakeGrid();

  private PlannedRegion region(String... settings) {
    ConfiguredGrids grids = grid.grids();
    for (String setting : settings) {
      grids = grids.with(setting.split("=")[0], setting.split("=")[1]);
    }
    return grids.open("r", Access.WRITE);
  }

  private WritePlan after(Link link, String... settings) {
    return WritePlan.save(region(settings))
        .after(List.of(new PriorRead(region(), null, link)))
        .build();
  }

  @Test
  void aSaveFromElsewhereMergesAndGuardsNothing() {
    grid.server(0);
    WritePlan plan = WritePlan.save(region()).build();

    assertThat(plan.rule().isUnconditional()).isTrue();
    assertThat(plan.rule().merge()).isEqualTo(MergeRule.DEFAULT);
    assertThat(plan.readsTarget()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "INPUT, max.rejected=1, true, true",
    "INPUT, write.if.newer=version, true, true",
    "INPUT, write.fields=score, false, true",
    "INPUT, write.replace=true, false, true",
    "POSSIBLE, max.rejected=1, true, false",
    "POSSIBLE, write.if.newer=version, false, false",
    "POSSIBLE, write.if=absent, false, false",
    "FIELDS_ONLY, max.rejected=1, false, false"
  })
  void aReadGuardsTheWriteUnlessTheJobSaysWhoWins(
      Link link, String setting, boolean isGuarded, boolean isHeldBack) {
    grid.server(0);
    WritePlan plan = after(link, setting);

    assertThat(plan.rule().hasRead()).isEqualTo(isGuarded);
    assertThat(plan.readsTarget()).isEqualTo(isHeldBack);
  }

  @Test
  void aReadOfAnotherRegionIsIgnored() {
    grid.server(0);
    PlannedRegion other = grid.grids().open("other", Access.READ);
    WritePlan plan =
        WritePlan.save(region()).after(List.of(new PriorRead(other, null, Link.INPUT))).build();

    assertThat(plan.rule().hasRead()).isFalse();
    assertThat(plan.readsTarget()).isFalse();
  }

  @Test
  void namedFieldsGoOnlyToEntriesThatExistAndIncludeTheVersion() {
    grid.server(0);
    WriteRule rule =
        WritePlan.save(region("write.fields=address.city", "write.if.newer=version"))
            .build()
            .rule();

    assertThat(rule.when()).isEqualTo(When.PRESENT);
    assertThat(rule.merge().fields().paths())
        .containsExactlyInAnyOrder(List.of("address", "city"), List.of("version"));
  }

  @Test
  void aPartialReadIsPassedToTheServers() {
    grid.server(0);
    ReadSpec ids = ReadSpec.of("r", Customer.class).selecting(List.of("id"));
    List<PriorRead> reads = List.of(new PriorRead(region(), ids, Link.FIELDS_ONLY));

    assertThat(WritePlan.save(region()).after(reads).build().rule().merge())
        .isNotEqualTo(MergeRule.DEFAULT);
  }

  @Test
  void anOverwriteSparesWhatIsWrittenAfterItsStart() {
    grid.server(0);
    WritePlan plan = WritePlan.change(region()).sparingLaterWrites(true).build();

    assertThat(plan.since()).isEqualTo(Since.START);
    assertThat(plan.changesBefore(0)).isEqualTo(VersionSet.EMPTY);
  }

  @ParameterizedTest
  @CsvSource({"write.fields=a", "write.if=present", "write.if.newer=a", "write.skip.nulls=true"})
  void anOverwriteTakesNoOptionThatPicksRowsOrFields(String setting) {
    grid.server(0);
    assertThatThrownBy(() -> WritePlan.save(region(setting)).overwriting())
        .hasMessageContainingAll("Cannot overwrite", setting.split("=")[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "write.replace=true, write.fields=a",
    "write.replace=true, write.skip.nulls=true",
    "write.if=absent, write.fields=a",
    "write.if=absent, write.if.newer=a"
  })
  void optionsThatContradictEachOtherAreRefused(String first, String second) {
    grid.server(0);
    assertThatThrownBy(() -> WritePlan.save(region(first, second)))
        .hasMessageContainingAll(first.split("=")[0], second.split("=")[0], "contradict");
  }

  @Test
  void aRegionWithoutVersionsTakesBackWhatWasReadOnlyByNamedFields() {
    grid.server(
        new RegionSetup(
            RegionSetup.Storage.SHARED,
            false,
            false,
            List.of(),
            null,
            RegionSetup.EntryExpiry.AVAILABLE,
            1L << 30,
            false),
        0);

    assertThatThrownBy(() -> after(Link.INPUT)).hasMessageContaining("concurrency checks are off");
    assertThat(after(Link.INPUT, "write.fields=score").changesBefore(0)).isNull();
  }
}
