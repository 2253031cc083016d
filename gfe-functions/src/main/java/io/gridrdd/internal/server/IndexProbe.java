package io.gridrdd.internal.server;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.EqualityTerm;
import io.gridrdd.internal.condition.ExactNumbers;
import io.gridrdd.internal.condition.LikePattern;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.Operand.Field;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.ValueComparison;
import io.gridrdd.internal.wire.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A lookup to try in an index: ranges of one field's values that include every match of a
 * condition. They may include other entries too, so the condition is still tested.
 *
 * @param path the names that lead to the field, joined by dots
 * @param includesMissing whether entries in which the field is absent or null may match too
 */
public record IndexProbe(String path, List<Range> ranges, boolean includesMissing) {
  /** A range that includes both its ends. Each end is a Long, a Double or a String. */
  public record Range(Object low, Object high) {}

  /**
   * Returns the probes that could serve a selection. Equalities come first, as they usually find
   * the fewest entries.
   */
  static List<IndexProbe> of(Selection selection) {
    List<IndexProbe> probes = new ArrayList<>();
    List<List<@Nullable Object>> sets =
        selection.parameterSets().isEmpty() ? List.of(List.of()) : selection.parameterSets();
    for (List<EqualityTerm> cover :
        EqualityTerm.coversOf(selection.condition(), equality -> isIndexable(equality.field()))) {
      if (cover.stream().map(EqualityTerm::field).distinct().count() == 1) {
        Field field = cover.get(0).field();
        add(
            probes,
            field,
            cover.stream()
                .flatMap(equality -> sets.stream().flatMap(set -> equality.values(set).stream()))
                .distinct()
                .map(value -> between(field, value, value))
                .toList());
      }
    }
    Map<Field, Range> bounds = new LinkedHashMap<>();
    selection.condition().conjuncts().forEach(conjunct -> narrow(bounds, conjunct));
    bounds.forEach((field, range) -> add(probes, field, List.of(range)));
    return probes;
  }

  private static boolean isIndexable(Field field) {
    ScalarType type = field.type();
    return field.root() == Operand.Root.VALUE
        && field.reading() != Operand.Reading.COMPUTED
        && field.trust().indexing() != Operand.Indexing.NONE
        && (type.isIntegral() || type == ScalarType.DOUBLE || type.isText())
        && field.enumNames().isEmpty()
        && !field.path().isEmpty()
        && field.path().stream()
            .allMatch(step -> step instanceof String name && name.indexOf('.') < 0);
  }

  private static void narrow(Map<Field, Range> bounds, Condition conjunct) {
    if (conjunct instanceof Condition.Compare compare
        && compare.left() instanceof Field field
        && isIndexable(field)
        && field.type().isNumeric()
        && compare.right() instanceof Operand.Literal literal
        && literal.value() instanceof Number bound) {
      Range range =
          switch (compare.operator()) {
            case LESS, AT_MOST -> between(field, Double.NEGATIVE_INFINITY, bound);
            case GREATER, AT_LEAST -> between(field, bound, Double.NaN);
            case EQUAL, NOT_EQUAL -> null;
          };
      if (range != null) {
        bounds.merge(field, range, IndexProbe::intersection);
      }
    } else if (conjunct instanceof Condition.Like like
        && like.operand() instanceof Field field
        && isIndexable(field)
        && field.type().isText()
        && like.pattern() instanceof Operand.Literal literal
        && literal.value() instanceof LikePattern pattern) {
      String prefix = pattern.prefix();
      int last = prefix.length() - 1;
      if (last >= 0 && prefix.charAt(last) < Character.MAX_VALUE) {
        bounds.putIfAbsent(
            field, new Range(prefix, prefix.substring(0, last) + (char) (prefix.charAt(last) + 1)));
      }
    }
  }

  private static Range intersection(Range a, Range b) {
    return new Range(
        ValueComparison.compare(a.low, b.low) > 0 ? a.low : b.low,
        ValueComparison.compare(a.high, b.high) < 0 ? a.high : b.high);
  }

  /** Returns a range in the field's own type that includes all of the given range. */
  private static Range between(Field field, Object low, Object high) {
    if (!(low instanceof Number from && high instanceof Number to)) {
      return new Range(low, high);
    }
    // Widening by one step allows for rounding, and for Geode treating -0.0 and 0.0 as different.
    double below = Math.nextDown(from.doubleValue());
    double above = Math.nextUp(to.doubleValue());
    if (field.type() == ScalarType.DOUBLE) {
      return new Range(below, above);
    }
    return new Range(
        ExactNumbers.isIntegral(from) ? from.longValue() : (long) Math.floor(below),
        ExactNumbers.isIntegral(to)
            ? to.longValue()
            : Double.isNaN(above) ? Long.MAX_VALUE : (long) Math.ceil(above));
  }

  private static void add(List<IndexProbe> probes, Field field, List<Range> ranges) {
    // An entry that the index files under "no value" may still match: its field may be named in
    // another letter case, or its class may supply a default.
    boolean missing =
        field.ignoresCase()
            || field.trust().indexing() == Operand.Indexing.WITH_MISSING
            || field.reading() == Operand.Reading.COPIED
            || (field.reading() == Operand.Reading.PRIMITIVE
                && ranges.stream()
                    .anyMatch(
                        range ->
                            ValueComparison.compare(range.low, 0L) <= 0
                                && ValueComparison.compare(range.high, 0L) >= 0));
    String path = field.path().stream().map(Object::toString).collect(Collectors.joining("."));
    probes.add(new IndexProbe(path, ranges, missing));
  }
}
