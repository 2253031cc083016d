package io.gridrdd.internal.read;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.ParameterSetMatcher;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.mapping.MappedEntry;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matches of many elements in one pass over the grid. Matches are held as stored bytes,
 * and each element gets objects of its own. Not thread-safe.
 */
public final class BatchLookup<V> {

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Match(byte[] stored, ValueReader reader, boolean wasUndecided) {}

  /** The matches of one batch. */
  public final class Matches {
    private final List<List<Match>> byQuestion;
    private final int[] questionOf;
    private long bytes;

    private Matches(int questions, int[] questionOf) {
      this.byQuestion =
          Stream.<List<Match>>generate(() -> new ArrayList<>(0)).limit(questions).toList();
      this.questionOf = questionOf;
    }

    /** The memory that the matches take, roughly. */
    public long bytes() {
      return bytes;
    }

    public List<V> of(int element) {
      List<Match> matches = byQuestion.get(questionOf[element]);
      List<V> values = new ArrayList<>(matches.size());
      for (Match match : matches) {
        V value =
            requireNonNull(
                mapper.values().mapIfAccepted(new ByteSource(match.stored()), match.reader()));
        values.add(mapper.project(value, new ByteSource(match.stored()), match.wasUndecided()));
      }
      return values;
    }
  }

  private final ReadSpec spec;
  private final RegionClient region;
  private final RowMapper<Object, V> mapper;
  private final KeyLookupPlanner shortcut;

  public BatchLookup(ReadPlan plan, TaskHooks task) {
    spec = plan.spec();
    region = new RegionClient(plan.region(), task);
    mapper = new RowMapper<>(spec, plan.region());
    shortcut = new KeyLookupPlanner(plan.keyField(), region);
  }

  /** For each set of parameters, the entries that match the plan's condition. */
  public Matches byParameters(List<List<@Nullable Object>> parameterSets) {
    Map<List<@Nullable Object>, Integer> distinct = new LinkedHashMap<>();
    int[] questionOf =
        parameterSets.stream()
            .mapToInt(set -> distinct.computeIfAbsent(set, unused -> distinct.size()))
            .toArray();
    List<List<@Nullable Object>> sets = List.copyOf(distinct.keySet());
    return gather(
        new Selection(spec.condition(), sets, spec.rows()),
        shortcut.keysFor(spec.condition(), sets),
        new Matches(sets.size(), questionOf));
  }

  /** For each key, the entry that has it. */
  public Matches byKeys(List<@Nullable Object> keys) {
    Map<@Nullable Object, Integer> distinct = new LinkedHashMap<>();
    int[] questionOf =
        keys.stream()
            .mapToInt(key -> distinct.computeIfAbsent(key, unused -> distinct.size()))
            .toArray();
    return gather(
        new Selection(Condition.always(), spec.rows()),
        shortcut.lookupsFor(new ArrayList<>(distinct.keySet())),
        new Matches(distinct.size(), questionOf));
  }

  private Matches gather(
      Selection selection, @Nullable List<ScanRequest.Key> keys, Matches matches) {
    Supplier<ParameterSetMatcher> selector =
        Suppliers.memoize(
            () -> new ParameterSetMatcher(selection.condition(), selection.parameterSets()));
    SingleThreadScan.forEachPage(
        region,
        selection,
        keys,
        // A get has no condition by which to decide a row here.
        () -> selection.parameterSets().isEmpty() ? ClassFilter.NONE : mapper.classFilter(),
        page -> {
          keep(page, selector, matches);
          return true;
        });
    return matches;
  }

  private void keep(Page page, Supplier<ParameterSetMatcher> selector, Matches matches) {
    ValueReader reader = mapper.values().readerFor(page.types());
    for (PageRows row = page.rows(); row.advance(); ) {
      List<Integer> questions =
          row.isUndecided()
              ? decide(row, reader, selector.get())
              : mapper.values().accepts(row.value(), reader) ? row.matches() : List.of();
      if (!questions.isEmpty()) {

        Match match = new Match(row.value().readRest(), reader, row.isUndecided());
        questions.forEach(question -> matches.byQuestion.get(question).add(match));
        matches.bytes += match.stored().length + 48 + 4L * questions.size();
      }
    }
  }

  private List<Integer> decide(PageRows row, ValueReader reader, ParameterSetMatcher selector) {
    V value = mapper.mapIfAccepted(row, reader);
    return value != null && selector.select(new MappedEntry(null, value)) == TruthValue.TRUE
        ? selector.matches()
        : List.of();
  }

  /** Call once, after the last batch. */
  public void finish() {
    mapper.warnOfUnknownClasses();
  }
}
