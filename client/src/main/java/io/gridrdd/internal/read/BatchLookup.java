package io.gridrdd.internal.read;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.client.Server;
import io.gridrdd.internal.client.Task;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.Selector;
import io.gridrdd.internal.condition.Truth;
import io.gridrdd.internal.mapping.MappedEntry;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.Scan;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.Slice;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matches of many elements in one pass over the grid. Matches are held as stored bytes,
 * and each element gets objects of its own. Not thread-safe.
 */
public final class BatchLookup<V> {
  private static final int MOST_SERVERS_AT_ONCE = 8;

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
        values.add(mapper.projected(value, new ByteSource(match.stored()), match.wasUndecided()));
      }
      return values;
    }
  }

  private final ReadSpec spec;
  private final RegionClient region;
  private final RowMapper<Object, V> mapper;
  private final KeyShortcut shortcut;

  public BatchLookup(ReadPlan plan, Task task) {
    spec = plan.spec();
    region = new RegionClient(plan.region(), task);
    mapper = new RowMapper<>(spec, plan.region());
    shortcut = new KeyShortcut(plan.keyField(), region);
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
        shortcut.toGet(new ArrayList<>(distinct.keySet())),
        new Matches(distinct.size(), questionOf));
  }

  private Matches gather(Selection selection, @Nullable List<Scan.Key> keys, Matches matches) {
    RegionLayout planned = region.planned().layout();
    List<Slice> slices =
        keys == null
            ? planned.allBuckets()
            : keys.stream().map(Scan.Key::bucket).distinct().map(planned::wholeBucket).toList();
    Map<Optional<Server>, List<Slice>> byServer =
        slices.stream()
            .collect(
                Collectors.groupingBy(
                    slice ->
                        Optional.ofNullable(
                            PageReader.serverFor(region, region.layout(), slice, null))));
    Supplier<Selector> selector =
        Suppliers.memoize(() -> new Selector(selection.condition(), selection.parameterSets()));
    for (List<List<Slice>> some :
        Lists.partition(List.copyOf(byServer.values()), MOST_SERVERS_AT_ONCE)) {
      Deque<PageReader> readers = new ArrayDeque<>();
      try {
        some.forEach(
            ofServer ->
                readers.add(
                    new PageReader(
                            region, selection, ofServer, keys == null ? List.of() : keys, null)
                        .eager()));
        while (!readers.isEmpty()) {
          Page page = readers.element().next();
          PageReader reader = readers.remove();
          if (page != null) {
            readers.add(reader);
            keep(page, selector, matches);
          }
        }
      } finally {
        readers.forEach(PageReader::close);
      }
    }
    return matches;
  }

  private void keep(Page page, Supplier<Selector> selector, Matches matches) {
    ValueReader reader = mapper.values().readerFor(page.types());
    for (PageRows row = page.rows(); row.advance(); ) {
      List<Integer> questions =
          row.isUndecided()
              ? decide(row, reader, selector.get())
              : mapper.values().accepts(row.value(), reader) ? row.matches() : List.of();
      if (!questions.isEmpty()) {
        ByteSource value = row.value();
        Match match = new Match(value.readBytes(value.remaining()), reader, row.isUndecided());
        questions.forEach(question -> matches.byQuestion.get(question).add(match));
        matches.bytes += match.stored().length + 48 + 4L * questions.size();
      }
    }
  }

  private List<Integer> decide(PageRows row, ValueReader reader, Selector selector) {
    V value = mapper.values().mapIfAccepted(row.value(), reader);
    return value != null && selector.select(new MappedEntry(null, value)) == Truth.TRUE
        ? selector.matches()
        : List.of();
  }

  /** Call once, after the last batch. */
  public void finish() {
    mapper.warnOfUnknownClasses();
  }
}
