package io.gridrdd.internal.condition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tests a row against a condition under many sets of parameters at once. Where the condition
 * equates a field with a parameter, a hash table finds the few sets worth testing. Not thread-safe.
 */
public final class ParameterSetMatcher {
  private static final int HASH_BITS = 19;

  /**
   * An index from a field's value to the parameter sets that ask for that value. The bit set rules
   * most values out first, because it fits in the processor's cache and the map may not.
   */
  private record Probe(Operand.Field field, Map<Object, List<Integer>> setsByValue, BitSet hashes) {
    static int hashOf(Object key) {
      return (key.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - HASH_BITS);
    }

    @Nullable List<Integer> setsOf(Object value) {
      Object key = ValueComparison.hashKey(value);
      return hashes.get(hashOf(key)) ? setsByValue.get(key) : null;
    }
  }

  private final Condition condition;
  private final List<List<@Nullable Object>> parameterSets;
  private final @Nullable List<Probe> probes;
  private final List<Integer> matches = new ArrayList<>();

  /** Creates a matcher. If there are no parameter sets, it just tests the condition. */
  public ParameterSetMatcher(Condition condition, List<List<@Nullable Object>> parameterSets) {
    this.condition = condition;
    this.parameterSets = parameterSets;
    probes =
        EqualityTerm.coversOf(
                condition, equality -> equality.operand() instanceof Operand.Parameter)
            .stream()
            .map(cover -> cover.stream().map(this::probe).toList())
            .max(
                Comparator.comparingInt(
                    cover ->
                        cover.stream()
                            .mapToInt(probe -> probe.setsByValue().size())
                            .min()
                            .orElse(0)))
            .orElse(null);
  }

  private Probe probe(EqualityTerm equality) {
    Map<Object, List<Integer>> sets = new HashMap<>();
    for (int set = 0; set < parameterSets.size(); set++) {
      for (Object value : equality.values(parameterSets.get(set))) {
        sets.computeIfAbsent(ValueComparison.hashKey(value), unused -> new ArrayList<>(1)).add(set);
      }
    }
    BitSet hashes = new BitSet();
    sets.keySet().forEach(key -> hashes.set(Probe.hashOf(key)));
    return new Probe(equality.field(), sets, hashes);
  }

  /**
   * Returns the positions of the parameter sets that matched in the last call of {@link #select}.
   */
  public List<Integer> matches() {
    return matches;
  }

  /**
   * Returns TRUE if the row matches under any parameter set, UNDECIDED if that cannot be known
   * here, and otherwise FALSE.
   */
  public TruthValue select(EntryFields row) {
    matches.clear();
    if (probes != null && !parameterSets.isEmpty()) {
      return selectByProbes(probes, row);
    }
    TruthValue withoutParameters = condition.test(row, List.of());
    if (withoutParameters == TruthValue.FALSE || withoutParameters == TruthValue.UNKNOWN) {
      return TruthValue.FALSE;
    }
    if (parameterSets.isEmpty()) {
      return withoutParameters;
    }
    IdentityHashMap<Operand.Field, @Nullable Object> read = new IdentityHashMap<>();
    EntryFields readOnce = field -> read.computeIfAbsent(field, row::get);
    for (int set = 0; set < parameterSets.size(); set++) {
      if (!testSet(readOnce, set)) {
        return TruthValue.UNDECIDED;
      }
    }
    return TruthValue.of(!matches.isEmpty());
  }

  private TruthValue selectByProbes(List<Probe> cover, EntryFields row) {
    for (Probe probe : cover) {
      Object value = row.get(probe.field());
      if (value == EntryFields.UNDECIDED) {
        return TruthValue.UNDECIDED;
      }
      List<Integer> sets = value == null ? null : probe.setsOf(value);
      for (int i = 0; sets != null && i < sets.size(); i++) {
        if (!testSet(row, sets.get(i))) {
          return TruthValue.UNDECIDED;
        }
      }
    }
    if (matches.size() > 1) {
      // The same set can be found twice: by two probes, or by a value that its IN list repeats.
      List<Integer> distinct = matches.stream().distinct().toList();
      matches.clear();
      matches.addAll(distinct);
    }
    return TruthValue.of(!matches.isEmpty());
  }

  private boolean testSet(EntryFields row, int set) {
    TruthValue truth = condition.test(row, parameterSets.get(set));
    if (truth == TruthValue.TRUE) {
      matches.add(set);
    }
    return truth != TruthValue.UNDECIDED;
  }
}
