package io.gridrdd.it.support;

import java.io.Serializable;
import java.time.DayOfWeek;

/**
 * Key classes that the servers have on their class path, so keys of these classes are stored by
 * Java serialization, as a stock client stores them.
 */
public final class ServerKeys {

  private ServerKeys() {}

  public record Key(String area, int number) implements Serializable {}

  public record DayKey(DayOfWeek day, int number) implements Serializable {}

  /** A key whose label is no part of its identity. */
  public record Labelled(int number, String label) implements Serializable {
    @Override
    public boolean equals(Object other) {
      return other instanceof Labelled key && number == key.number;
    }

    @Override
    public int hashCode() {
      return number;
    }
  }
}
