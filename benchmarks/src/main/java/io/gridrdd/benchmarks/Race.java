package io.gridrdd.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** Runs contestants in turn, warmed up, checks that they agree, and keeps their times. */
final class Race {
  /** A contestant's times in milliseconds, in ascending order. */
  record Times(String name, List<Double> millis) {
    double median() {
      return millis.get(millis.size() / 2);
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          median() < 5 ? "%.1f (%.1f-%.1f)" : "%.0f (%.0f-%.0f)",
          median(),
          millis.get(0),
          millis.get(millis.size() - 1));
    }
  }

  private final Map<String, LongSupplier> contestants = new LinkedHashMap<>();
  private final Map<String, List<Double>> millis = new HashMap<>();
  private final Set<String> unchecked = new HashSet<>();
  private Runnable beforeEach = System::gc;

  /** Adds a contestant, which returns a checksum of its result. All checksums must be equal. */
  Race add(String name, LongSupplier contestant) {
    contestants.put(name, contestant);
    return this;
  }

  /** Adds a contestant that does a different job, so its result is not compared. */
  Race addUnchecked(String name, LongSupplier contestant) {
    unchecked.add(name);
    return add(name, contestant);
  }

  Race beforeEach(Runnable preparation) {
    beforeEach = preparation;
    return this;
  }

  /** Gives one contestant extra runs. The JIT needs more runs to compile a short job fully. */
  Race warmUp(String name, int runs) {
    new Race().beforeEach(() -> {}).add(name, requireNonNull(contestants.get(name))).run(runs, 0);
    return this;
  }

  Race run(int warmUps, int rounds) {
    Set<Long> results = new HashSet<>();
    for (int round = -warmUps; round < rounds; round++) {
      for (Map.Entry<String, LongSupplier> contestant : contestants.entrySet()) {
        beforeEach.run();
        long start = System.nanoTime();
        long result = contestant.getValue().getAsLong();
        double taken = (System.nanoTime() - start) / 1e6;
        if (!unchecked.contains(contestant.getKey()) && results.add(result) && results.size() > 1) {
          throw new IllegalStateException(contestant.getKey() + " disagrees: " + results);
        }
        if (round >= 0) {
          millis.computeIfAbsent(contestant.getKey(), unused -> new ArrayList<>()).add(taken);
        }
      }
    }
    return this;
  }

  /** Returns the times of the fastest of the named contestants. */
  Times best(String... names) {
    return Stream.of(names)
        .map(name -> new Times(name, requireNonNull(millis.get(name)).stream().sorted().toList()))
        .min(Comparator.comparingDouble(Times::median))
        .orElseThrow();
  }
}
