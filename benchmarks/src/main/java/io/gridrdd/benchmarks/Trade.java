package io.gridrdd.benchmarks;

import io.gridrdd.model.GridKey;
import java.io.Serializable;

/** An entry of about 100 bytes, as a GridRDD job declares it. */
public record Trade(
    @GridKey long id,
    long account,
    int quantity,
    int venue,
    double price,
    boolean open,
    String symbol,
    String note)
    implements Serializable {
  static final int ACCOUNTS = 500_000;

  /** One in a hundred has each quantity, and one in ten thousand each venue. */
  static Trade of(long id) {
    return new Trade(
        id,
        id * 7919 % ACCOUNTS,
        (int) (id % 100),
        (int) (id % 10_000),
        id % 4096 / 4.0,
        id % 2 == 0,
        "SYM" + (100 + id % 50),
        "note for the trade with the number " + (100_000_000 + id));
  }

  /** Touches every field. */
  long checksum() {
    return id
        + account
        + quantity
        + venue
        + (long) price
        + (open ? 1 : 0)
        + symbol.charAt(5)
        + note.length();
  }
}
