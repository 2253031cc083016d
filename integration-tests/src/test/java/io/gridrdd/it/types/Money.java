package io.gridrdd.it.types;

import io.gridrdd.model.GridConverter;
import java.math.BigDecimal;

/** A class that GridRDD knows only through its converter. */
public final class Money {
  private final transient long cents;

  Money(long cents) {
    this.cents = cents;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Money money && cents == money.cents;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(cents);
  }

  @Override
  public String toString() {
    return cents + " cents";
  }

  /** Registered in this module's test resources. */
  public static final class AsDecimal implements GridConverter<Money, BigDecimal> {
    @Override
    public BigDecimal toValue(Money money) {
      return BigDecimal.valueOf(money.cents, 2);
    }

    @Override
    public Money fromValue(BigDecimal amount) {
      return new Money(amount.movePointRight(2).longValueExact());
    }
  }

  /** A class that other applications store as PDX, and that its converter only shows. */
  public record Code(String prefix, int number) {}

  /** Registered in this module's test resources. */
  public static final class CodeAsText implements GridConverter<Code, String> {
    @Override
    public String toValue(Code code) {
      return code.prefix() + "-" + code.number();
    }

    @Override
    public Code fromValue(String text) {
      return new Code(text.split("-", -1)[0], Integer.parseInt(text.split("-", -1)[1]));
    }

    @Override
    public boolean storesValue() {
      return false;
    }
  }
}
