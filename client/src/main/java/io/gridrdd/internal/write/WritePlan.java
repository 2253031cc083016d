package io.gridrdd.internal.write;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.RegionRules;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.wire.ColumnForm;
import io.gridrdd.internal.wire.MergeRule;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.VersionSet;
import io.gridrdd.internal.wire.WriteRule;
import io.gridrdd.internal.wire.WriteRule.When;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * All that the tasks of one write know about it. Every entry point makes one with a {@link
 * Builder}, which applies the settings and makes the checks that all writes share.
 *
 * @param baselines the region's layouts when the write's reads of it began, or else when the write
 *     did. A change that one of them lacks has come since.
 * @param insertRefusal why the rows can only change entries that exist, or null if they can add
 *     some
 * @param since what the baselines mark, which decides what becomes of an entry that changed later
 * @param readsTarget whether computing the rows reads the region, so that they must all be computed
 *     before any is written
 * @param savesRows whether the write saves values, and does not swap those that it has read
 */
public record WritePlan(
    PlannedRegion region,
    WriteRule rule,
    List<RegionLayout> baselines,
    int maxRejected,
    @Nullable String insertRefusal,
    Since since,
    boolean readsTarget,
    boolean savesRows)
    implements Serializable {

  /** The moment after which a write leaves changed entries alone. */
  public enum Since {
    /** The input's read. A changed entry is a conflict, and a deleted one is skipped. */
    READ,
    /** A read that the input may come from. Any change is a conflict. */
    POSSIBLE_READ,
    /**
     * The start of the overwrite that this write ends. A changed entry is simply not an old one.
     */
    START
  }

  /** Returns the plan for GridRDD's own entries, which no setting and no application concerns. */
  public static WritePlan plain(PlannedRegion region) {
    return of(region, WriteRule.PLAIN);
  }

  /** Returns the plan for those of GridRDD's own entries that are {@link WriteRule#isUpkeep}. */
  public static WritePlan upkeep(PlannedRegion region) {
    return of(region, WriteRule.UPKEEP);
  }

  private static WritePlan of(PlannedRegion region, WriteRule rule) {
    return new WritePlan(region, rule, List.of(region.layout()), 0, null, Since.READ, false, true);
  }

  /** Starts the plan of a save that follows the region's settings. */
  public static Builder save(PlannedRegion region) {
    return save(region, WriteOptions.of(region.grid().settings(), false));
  }

  /** Starts the plan of a save whose options the caller has taken from the settings. */
  public static Builder save(PlannedRegion region, WriteOptions options) {
    RegionRules.checkTimeToLive(region);
    return new Builder(region, options, true);
  }

  /** Starts the plan of a delete or of an update, which itself says what it changes. */
  public static Builder change(PlannedRegion region) {
    boolean replaces = region.setting(Setting.WRITE_REPLACE) == 1;
    return new Builder(
        region, new WriteOptions(Projection.WHOLE, When.ALWAYS, List.of(), false, replaces), false);
  }

  /** Returns a random id for a write. It is odd, so it is never {@link WriteRule#HAS_NOT_READ}. */
  public static long newId() {
    return ThreadLocalRandom.current().nextLong() | 1;
  }

  /** Returns this plan for rows that are all computed already. */
  public WritePlan unstaged() {
    return new WritePlan(
        region, rule, baselines, maxRejected, insertRefusal, since, false, savesRows);
  }

  /** Whether values and keys are to take the form that the region's application gives them. */
  boolean followsRegion() {
    return rule.merge() != null;
  }

  /** Returns the changes of a bucket that came before the write, or null if that is unknown. */
  @Nullable VersionSet changesBefore(int bucket) {
    VersionSet before = null;
    for (RegionLayout baseline : baselines) {
      // A read may have used a copy that lags, but no copy has a change of a write yet to start.
      VersionSet applied =
          baseline.appliedChanges(
              bucket, since == Since.START ? VersionSet::plus : VersionSet::intersect);
      if (applied == null) {
        return null;
      }
      before = before == null ? applied : before.intersect(applied);
    }
    return before;
  }

  /** Collects what an entry point knows about its write. */
  public static final class Builder {
    private final PlannedRegion region;
    private final WriteOptions options;
    private final boolean savesRows;
    private List<PriorRead> reads = List.of();
    private Projection fields;
    private When when;
    private boolean overwrites;
    private boolean sparesLaterWrites;
    private int maxRejected;
    private long job = newId();
    private @Nullable ColumnForm columns;
    private @Nullable String insertRefusal;

    private Builder(PlannedRegion region, WriteOptions options, boolean savesRows) {
      this.savesRows = savesRows;
      this.region = region;
      this.options = options;
      fields = options.fields();
      when = options.when();
      maxRejected = region.setting(Setting.MAX_REJECTED);
    }

    /** Gives the write a {@link #newId}, for one whose plans are made by each of its tasks. */
    public Builder identifiedBy(long id) {
      job = id;
      return this;
    }

    /** Names the reads that the rows may come from. Those of other regions are ignored. */
    public Builder after(List<PriorRead> all) {
      reads = all.stream().filter(read -> read.region().isSameRegion(region)).toList();
      return this;
    }

    public Builder onlyIf(When condition) {
      when = condition;
      return this;
    }

    /** Makes the values replace the stored ones whole, in their form. */
    public Builder overwriting() {
      Setting other =
          options.selective().orElse(options.skipsNulls() ? Setting.WRITE_SKIP_NULLS : null);
      if (other != null) {
        throw WriteErrors.notForOverwrites(region, other);
      }
      overwrites = true;
      return this;
    }

    /** Says that the values are rows with these columns, for a region that an application owns. */
    public Builder ofColumns(ColumnForm form) {
      columns = form;
      return this;
    }

    /** Says that the values' other fields are only defaults, for the entries that are new. */
    public Builder updatingOnly(Projection given) {
      fields = fields.isWhole() && !overwrites ? given : fields;
      return this;
    }

    /** Says that a row whose key has no entry is a bad row, for the given reason. */
    public Builder refusingInserts(String reason) {
      if (when == When.ABSENT || (when == When.ALWAYS && region.layout().entries() == 0)) {
        throw new GridException(reason);
      }
      insertRefusal = when == When.ALWAYS ? reason : insertRefusal;
      when = When.PRESENT;
      return this;
    }

    /** Leaves the entries that were written after the region was opened. */
    public Builder sparingLaterWrites(boolean spares) {
      sparesLaterWrites = spares && region.layout().numbersChanges();
      return this;
    }

    public Builder rejectingNone() {
      maxRejected = 0;
      return this;
    }

    public WritePlan build() {
      boolean isInput = reads.stream().anyMatch(read -> read.link() == PriorRead.Link.INPUT);
      List<RegionLayout> guarded = guardedLayouts(isInput);
      Since since = isInput ? Since.READ : Since.POSSIBLE_READ;
      if (guarded.isEmpty() && sparesLaterWrites) {
        guarded = List.of(region.layout());
        since = Since.START;
      }
      WriteRule rule =
          new WriteRule(
              when,
              options.newer(),
              options.replaces() ? null : mergeRule(),
              guarded.isEmpty() ? WriteRule.HAS_NOT_READ : job,
              maxRejected > 0,
              false);
      return new WritePlan(
          region,
          rule,
          guarded.isEmpty() ? List.of(region.layout()) : guarded,
          maxRejected,
          insertRefusal,
          since,
          isInput,
          savesRows);
    }

    /** A job that names its fields has said which ones it may overwrite. */
    private List<RegionLayout> guardedLayouts(boolean isInput) {
      if (options.replaces() || !options.fields().isWhole()) {
        return List.of();
      }
      if (!region.layout().numbersChanges()) {
        if (isInput && when != When.ABSENT) {
          throw WriteErrors.changesAreNotNumbered(region);
        }
        return List.of();
      }
      // A read that may have nothing to do with the rows gives way to a job that says who wins.
      boolean saysWhoWins = when == When.ABSENT || !options.newer().isEmpty();
      PriorRead.Link guarding =
          isInput || saysWhoWins ? PriorRead.Link.INPUT : PriorRead.Link.POSSIBLE;
      return reads.stream()
          .filter(read -> read.link() == guarding)
          .map(read -> read.region().layout())
          .toList();
    }

    private MergeRule mergeRule() {
      return new MergeRule(
          fields,
          !overwrites,
          options.skipsNulls(),
          columns != null
              ? columns
              : reads.stream()
                  .map(PriorRead::columns)
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElse(null),
          reads.stream()
              .map(PriorRead::spec)
              .filter(spec -> spec != null && spec.byFieldNames())
              .map(spec -> requireNonNull(spec).type().valueClass().getName())
              .distinct()
              .toList(),
          options.fields().isWhole()
              ? reads.stream().flatMap(read -> read.partial().stream()).distinct().toList()
              : List.of());
    }
  }
}
